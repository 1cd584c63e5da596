import { expect, it } from "vitest";
import { distantDissipation, gravityTable, remainderPower } from "../support/gravity.js";

const table = gravityTable();

it.each([0.2, 0.5, 0.7])(
  "has remainders of the post-Minkowskian series that fall at their own powers of b, at v = %f",
  (v) => {
    const rows = table.filter(({ velocity }) => velocity === v);
    expect(rows.length).toBeGreaterThanOrEqual(8);
    for (const order of [2, 3, 4])
      expect(Math.abs(remainderPower(rows, order).power + order + 1)).toBeLessThan(0.35);
    expect(Math.abs(distantDissipation(rows) - 1)).toBeLessThan(0.01);
  },
);
