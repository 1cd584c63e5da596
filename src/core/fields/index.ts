/** Every field. Requests and tasks name one, and this is where the name meets its formulas. */
import type { Field, FieldMaster } from "../mode-sum/field.js";
import { type Parity, parityOf } from "../modes/master-function.js";
import { GRAVITY } from "./gravity/gravity.js";
import { SCALAR } from "./scalar/scalar.js";

export const FIELDS: Field[] = [SCALAR, GRAVITY];

export function fieldNamed(name: string): Field {
  const field = FIELDS.find((known) => known.name === name);
  if (!field) throw new RangeError(`No field is called ${name}.`);
  return field;
}

/** For a parity that the field lacks, its other master function stands in, whose angular factor then vanishes. */
export function masterWith({ field, parity }: { field: string; parity: Parity }): FieldMaster {
  const { masters } = fieldNamed(field);
  return masters.find((master) => master.parity === parity) ?? masters[0];
}

export function masterOf({ field, l, m }: { field: string; l: number; m: number }): FieldMaster {
  return masterWith({ field, parity: parityOf(l, m) });
}
