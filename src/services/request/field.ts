import type { FieldName } from "../../api/common.js";
import { fieldNamed } from "../../core/fields/index.js";
import type { Field } from "../../core/mode-sum/field.js";

export function resolveField(name: FieldName = "scalar"): Field {
  return fieldNamed(name);
}
