/** For a series or search that reaches its cap. Valid input never does, so the cause is a fault, and no value may pass. */
export function unconverged(what: string): Error {
  return new Error(`${what} did not converge.`);
}
