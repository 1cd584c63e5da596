import { readFileSync } from "node:fs";
import { packageFile } from "../runtime/package.js";

/** The part of OpenAPI's schema language that tsoa writes for this project's types. */
export interface Schema {
  $ref?: string;
  type?: "object" | "array" | "number" | "integer" | "string" | "boolean";
  description?: string;
  anyOf?: Schema[];
  allOf?: Schema[];
  enum?: unknown[];
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  minItems?: number;
  maxItems?: number;
  minimum?: number;
  maximum?: number;
}

export interface Parameter {
  in: "path" | "query" | "header";
  name: string;
  description?: string;
  required?: boolean;
  example?: unknown;
  schema: Schema;
}

type Content = Record<
  string,
  { schema: Schema; example?: unknown; examples?: Record<string, { value: unknown }> }
>;

export interface Operation {
  description?: string;
  tags: string[];
  parameters: Parameter[];
  requestBody?: { content: Content };
  responses: Record<string, { description: string; content?: Content }>;
}

export interface OpenApiDocument {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
}

export const openApi: OpenApiDocument = JSON.parse(readFileSync(packageFile("openapi/openapi.json"), "utf8"));

/** Follows references, and merges the parts of an intersection. */
export function resolve(schema: Schema, document = openApi): Schema {
  const { $ref, allOf, ...own } = schema;
  if ($ref)
    return {
      ...resolve(document.components.schemas[decodeURIComponent($ref.split("/").at(-1)!)], document),
      ...own,
    };
  if (!allOf) return schema;
  return allOf
    .map((part) => resolve(part, document))
    .reduce((merged, part) => ({
      ...merged,
      ...part,
      properties: { ...merged.properties, ...part.properties },
      required: [...(merged.required ?? []), ...(part.required ?? [])],
    }));
}
