import { checkpoint } from "../checkpoint.js";
import { Refusal } from "../refusal.js";

/** Adaptive work is hard to foresee, so it may run to this many times the estimate, plus some seconds. */
const OVERRUN = 5;
const GRACE_SECONDS = 20;

/** Counts work in nominal seconds, so that where it stops does not depend on the machine. */
export class Meter {
  private spent = 0;

  constructor(private readonly expected: number) {}

  get exhausted(): boolean {
    return this.spent > OVERRUN * this.expected + GRACE_SECONDS;
  }

  charge(seconds: number): void {
    this.spent += seconds;
    checkpoint(Math.tanh(this.spent / this.expected));
    if (!this.exhausted) return;
    throw new Refusal(
      "too-much-work",
      "mode",
      "mode has finer detail than the time-domain solver can follow within its limit on work; " +
        "loosen the tolerance, lower l, or use /reconstruct/auto.",
    );
  }
}
