import { defineConfig } from "vitest/config";

// The time-outs only catch hangs. Speed is measured in bench/.
export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "quick",
          include: ["tests/**/*.test.ts"],
          exclude: ["tests/slow/**", "tests/long/**"],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        test: {
          name: "slow",
          include: ["tests/slow/**/*.test.ts"],
          fileParallelism: false,
          testTimeout: 900_000,
          hookTimeout: 120_000,
        },
      },
      { test: { name: "long", include: ["tests/long/**/*.test.ts"], testTimeout: 3_600_000 } },
    ],
  },
});
