import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";

const SOURCE = new URL("../../src/", import.meta.url);

it("exports each name from one file only", () => {
  const homes = new Map<string, string[]>();
  for (const file of readdirSync(SOURCE, { recursive: true, encoding: "utf8" })) {
    // The kernel is a program of its own, and the route table is generated.
    if (!file.endsWith(".ts") || /^(kernel|generated)/.test(file)) continue;
    const code = readFileSync(new URL(file, SOURCE), "utf8");
    for (const [, name] of code.matchAll(
      /^export (?:async )?(?:function\*?|const|class|interface|type) (\w+)/gm,
    ))
      homes.set(name, [...(homes.get(name) ?? []), file]);
  }
  expect(homes.size).toBeGreaterThan(100);
  expect([...homes].filter(([, files]) => new Set(files).size > 1)).toEqual([]);
});
