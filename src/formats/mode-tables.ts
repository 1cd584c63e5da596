/** Answers that list their modes or points as objects, laid out as the columns of one table. */
import type { AtParticleAnswer, OneSidedModes, PointModes } from "../api/at-particle.js";
import type { ComplexList } from "../api/common.js";
import type { SingularFieldAnswer } from "../api/singular-field.js";
import type { WaveformAnswer } from "../api/waveform.js";

/** The answer itself, unless it is one of those. */
export function withModesAsColumns(answer: object): object {
  if ("points" in answer && "m" in answer) return rowPerMode(answer as AtParticleAnswer);
  if ("powers" in answer) return rowPerPower(answer as SingularFieldAnswer);
  return "u" in answer && "modes" in answer ? columnPerMode(answer as Required<WaveformAnswer>) : answer;
}

/** The columns h_2_-1.re, h_2_-1.im and so on, beside the times. */
function columnPerMode({ u, modes }: Required<WaveformAnswer>): object {
  return { u, ...Object.fromEntries(modes.map(({ l, m, value }) => [`h_${l}_${m}`, value])) };
}

/** One row for each point and mode. */
function rowPerMode({ t, r, phi, l, m, points }: AtParticleAnswer): object {
  const column = (list: (point: PointModes, index: number) => number[]): number[] => points.flatMap(list);
  const repeated = (values: number[]): number[] => column((_, index) => l.map(() => values[index]));
  const [inner, outer] = (["inner", "outer"] as const).map((side) => {
    const complex = (name: keyof OneSidedModes): ComplexList => ({
      re: column((point) => point[side][name].re),
      im: column((point) => point[side][name].im),
    });
    return { psi: complex("psi"), dt: complex("dt"), drStar: complex("drStar") };
  });
  return {
    t: repeated(t),
    r: repeated(r),
    phi: repeated(phi),
    l: column(() => l),
    m: column(() => m),
    inner,
    outer,
    errorEstimate: column((point) => point.errorEstimate),
    derivativeErrorEstimate: column((point) => point.derivativeErrorEstimate),
  };
}

/** One row for each point and power of l + ½. */
function rowPerPower({ t, r, powers, coefficients }: SingularFieldAnswer): object {
  const repeated = (values: number[]): number[] => values.flatMap((value) => powers.map(() => value));
  const names = Object.keys(coefficients[0]) as (keyof (typeof coefficients)[0])[];
  const columns = names.map((name) => [name, coefficients.flatMap((point) => point[name]!)]);
  return { t: repeated(t), r: repeated(r), powers: t.flatMap(() => powers), ...Object.fromEntries(columns) };
}
