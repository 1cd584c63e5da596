import { describe } from "vitest";
import { testCases } from "../support/cases.js";
import { LONGEST_CASES } from "../support/physics.js";
import { useService } from "../support/service.js";

const service = useService();

describe("the angles of the reference orbit at their tightest", () => {
  testCases(service, "precise.json", LONGEST_CASES);
  testCases(service, "gravity-angle.json", LONGEST_CASES);
});
