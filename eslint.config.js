import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each layer may import those after it, and none before it. */
const LAYERS = ["controllers", "http", "services", "runtime", "tasks", "formats", "core"];
const CORE_LAYERS = [
  "fields",
  "angle",
  "radiation",
  "mode-sum",
  "time-domain",
  "modes",
  "radial",
  "orbit",
  "spacetime",
  "fourier",
  "numerics",
];

function forbid(folder, names) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(core/)?(${[...names, "generated"].join("|")})/|/(app|cli)\\.js$`,
      message: "Imports run one way; see docs/architecture.md.",
    },
  ];
  return { files: [`src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const ABOVE_CORE = [...LAYERS.slice(0, -1), "api"];

export default defineConfig(
  globalIgnores(["dist", "src/generated", "**/.venv"]),
  js.configs.recommended,
  { files: ["**/*.ts"], extends: [typescript.configs.recommended] },
  { languageOptions: { globals: globals.node } },
  { files: ["web/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["src/**/*.ts", "scripts/**/*.ts", "bench/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/**/*.ts"],
    // AssemblyScript's own compiler checks the kernel's types.
    ignores: ["src/kernel/**"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/await-thenable": "error",
      "@typescript-eslint/no-floating-promises": "error",
    },
  },
  { files: ["tests/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  forbid("api", LAYERS.slice(0, -1)),
  LAYERS.slice(0, -1).map((layer, index) => forbid(layer, LAYERS.slice(0, index))),
  forbid("core", ABOVE_CORE),
  CORE_LAYERS.map((layer, index) => forbid(`core/${layer}`, [...ABOVE_CORE, ...CORE_LAYERS.slice(0, index)])),
);
