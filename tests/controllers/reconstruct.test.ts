import { describe } from "vitest";
import { testCases } from "../support/cases.js";
import { useService } from "../support/service.js";

describe("the reconstruction routes", () => {
  const service = useService();
  testCases(service, "reconstruct.json");
  testCases(service, "auto.json");
  testCases(service, "signals.json");
  testCases(service, "bound.json", /^\(10,0\)/);
  testCases(service, "refusals.json", /lambda|interval|cut-off/);
});
