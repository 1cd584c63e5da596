/** The first release, built from the repository's history, for comparison. */
import { execSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { packageFile } from "../src/runtime/package.js";

export const FIRST_RELEASE = "dc00629";

/** The path of its command. It is built on first use. */
export function firstReleaseCli(): string {
  const folder = packageFile(`node_modules/.cache/gegenforce-${FIRST_RELEASE}`);
  if (!existsSync(`${folder}/dist/cli.js`)) {
    mkdirSync(folder, { recursive: true });
    const archive = execSync(`git archive ${FIRST_RELEASE}`, { cwd: packageFile("."), maxBuffer: 2 ** 28 });
    execSync("tar -x && npm ci --silent --no-audit --no-fund", { cwd: folder, input: archive });
  }
  return `${folder}/dist/cli.js`;
}
