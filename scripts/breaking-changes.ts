/** What in one OpenAPI document would break a program that was written against another. */
import { type OpenApiDocument, type Operation, resolve, type Schema } from "../src/http/openapi.js";

type Direction = "request" | "answer";

export function breakingChanges(before: OpenApiDocument, after: OpenApiDocument): string[] {
  /** Every old request must still be valid, and every new answer must be one that was possible before. */
  function* schemaChanges(was: Schema, is: Schema, direction: Direction, at: string): Generator<string> {
    const [old, now] = [resolve(was, before), resolve(is, after)];
    const [sent, taken] = direction === "request" ? [old, now] : [now, old];
    if (sent.anyOf || taken.anyOf) {
      const fits = (one: Schema, other: Schema): boolean => {
        const [first, second] = direction === "request" ? [one, other] : [other, one];
        return [...schemaChanges(first, second, direction, at)].length === 0;
      };
      if (!(sent.anyOf ?? [sent]).every((one) => (taken.anyOf ?? [taken]).some((other) => fits(one, other))))
        yield `${at} has other forms`;
      return;
    }
    if (taken.type && taken.type !== sent.type && !(sent.type === "integer" && taken.type === "number"))
      yield `${at} has another type`;
    if (taken.enum && !sent.enum?.every((value) => taken.enum!.includes(value)))
      yield `${at} has other values`;
    for (const bound of ["minimum", "minItems"] as const)
      if ((sent[bound] ?? -Infinity) < (taken[bound] ?? -Infinity)) yield `${at} has another ${bound}`;
    for (const bound of ["maximum", "maxItems"] as const)
      if ((sent[bound] ?? Infinity) > (taken[bound] ?? Infinity)) yield `${at} has another ${bound}`;
    for (const name of taken.required ?? []) {
      if (!sent.required?.includes(name))
        yield `${at}.${name} ${direction === "request" ? "is now required" : "may now be absent"}`;
    }
    for (const [name, property] of Object.entries(old.properties ?? {})) {
      if (now.properties?.[name])
        yield* schemaChanges(property, now.properties[name], direction, `${at}.${name}`);
      else yield `${at}.${name} is gone`;
    }
    if (old.items && now.items) yield* schemaChanges(old.items, now.items, direction, `${at}[]`);
  }

  function* operationChanges(was: Operation, is: Operation, at: string): Generator<string> {
    yield* schemaChanges(parametersOf(was), parametersOf(is), "request", `${at} parameters`);
    for (const [type, { schema }] of Object.entries(was.requestBody?.content ?? {})) {
      const now = is.requestBody?.content[type];
      yield* now ? schemaChanges(schema, now.schema, "request", `${at} body`) : [`${at} takes no ${type}`];
    }
    for (const [status, { content = {} }] of Object.entries(was.responses)) {
      if (!is.responses[status]) yield `${at} has no ${status}`;
      for (const [type, { schema }] of Object.entries(content)) {
        const now = is.responses[status]?.content?.[type];
        yield* now
          ? schemaChanges(schema, now.schema, "answer", `${at} ${status}`)
          : [`${at} gives no ${type}`];
      }
    }
  }

  return Object.entries(before.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, was]) => {
      const is = after.paths[path]?.[method];
      return is ? [...operationChanges(was, is, `${method} ${path}`)] : [`${method} ${path} is gone`];
    }),
  );
}

function parametersOf({ parameters }: Operation): Schema {
  return {
    properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  };
}
