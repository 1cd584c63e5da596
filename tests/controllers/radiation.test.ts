import { describe } from "vitest";
import { testCases } from "../support/cases.js";
import { useService } from "../support/service.js";

const service = useService();

describe("reference values", () => {
  testCases(service, "radiation.json", /velocity/);
});
