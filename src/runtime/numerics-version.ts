import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packageFile } from "./package.js";

/**
 * Keys cached blocks and remote workers. It follows the built code of the blocks and the release of
 * Node, whose `Math` may round differently, so that nobody has to remember to raise it.
 */
export function numericsVersion(): string {
  const hash = createHash("sha256").update(readFileSync(packageFile("dist/kernel.wasm")));
  const modules = new Set([packageFile("dist/tasks/blocks.js")]);
  for (const path of modules) {
    const code = readFileSync(path, "utf8");
    hash.update(code);
    for (const [, imported] of code.matchAll(/ from "(\.[^"]+\.js)";/g))
      modules.add(join(dirname(path), imported));
  }
  return `node${parseInt(process.versions.node)}-${hash.digest("hex").slice(0, 12)}`;
}
