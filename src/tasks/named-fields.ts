/** A task's input is plain data, so it carries only a field's name. These give it the formulas. */
import { fieldNamed, masterOf } from "../core/fields/index.js";
import type { Field } from "../core/mode-sum/field.js";
import type { Mode, ModeOfMaster } from "../core/modes/mode.js";
import type { EvolutionInput } from "../core/time-domain/evolve.js";
import type { WaveEquation } from "../core/time-domain/wave-equation.js";

type Named<Input> = Omit<Input, "field"> & { field: string };

export function withField<Input extends { field: Field }, Output>(
  task: (input: Input) => Output,
): (input: Named<Input>) => Output {
  return (input) => task({ ...input, field: fieldNamed(input.field) } as unknown as Input);
}

export function withMaster<Input extends ModeOfMaster, Output>(
  task: (input: Input) => Output,
): (input: Omit<Input, "master"> & { mode: Mode }) => Output {
  return (input) => task({ ...input, master: masterOf(input.mode) } as unknown as Input);
}

export function withEquation<Output>(
  task: (input: EvolutionInput, equation: WaveEquation) => Output,
): (input: EvolutionInput) => Output {
  return (input) => task(input, masterOf(input.mode).waveEquation(input.mode.l, input.mode.m));
}
