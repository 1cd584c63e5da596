import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { packageFile } from "./package.js";

/** Names the built code that is on disk at one moment. */
export interface Build {
  /**
   * Keys cached blocks and remote workers. It follows the code of the blocks and the release of Node, whose
   * `Math` may round differently, so that nobody has to remember to raise it.
   */
  numericsVersion: string;
  /** Follows all that a thread loads. */
  threadVersion: string;
}

export function installedBuild(): Build {
  return {
    numericsVersion: `node${parseInt(process.versions.node)}-${hashOfCode("dist/tasks/blocks.js")}`,
    threadVersion: hashOfCode("dist/runtime/worker.js"),
  };
}

/** Covers the kernel, the module and all that it imports; of a library, its main file. */
function hashOfCode(entry: string): string {
  const hash = createHash("sha256").update(readFileSync(packageFile("dist/kernel.wasm")));
  const modules = new Set([packageFile(entry)]);
  for (const path of modules) {
    const code = readFileSync(path, "utf8");
    hash.update(code);
    if (!path.startsWith(packageFile("dist/"))) continue;
    for (const [, imported] of code.matchAll(/^(?:import|(?:import|export) .* from) "([^"]+)";$/gm)) {
      if (!isBuiltin(imported)) modules.add(createRequire(path).resolve(imported));
    }
  }
  return hash.digest("hex").slice(0, 12);
}
