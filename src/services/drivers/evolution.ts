import type { Evolution, EvolutionInput } from "../../core/time-domain/evolve.js";
import type { Context } from "../../runtime/context.js";
import { checkWork } from "../request/limits.js";

export const EVOLUTION_TOLERANCE = 1e-7;

/** A mode from the time-domain solver, within the limit on work. */
export async function evolve(input: EvolutionInput, context: Context): Promise<Evolution> {
  const seconds = await context.run("evolutionSeconds", input);
  checkWork(context, seconds, "mode", "loosen the tolerance, lower l, or ask for a shorter span of times");
  return context.remember(["evolution", input], () => context.run("evolveMode", input));
}
