import { describe } from "vitest";
import { testCases } from "../support/cases.js";
import { useService } from "../support/service.js";
import { SLOW_WAVE_CASES } from "../support/wave-sweep.js";

const service = useService();

describe("reference values", () => {
  testCases(service, "radiation.json", /rMin/);
  testCases(service, "waves.json", SLOW_WAVE_CASES);
});
