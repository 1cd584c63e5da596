import type { BatchAnswer } from "../api/batch.js";
import type { Context } from "../runtime/context.js";
import { atParticle } from "./at-particle.js";
import { type CheckedBatch, computeBatch } from "./batch.js";
import { geodesic } from "./geodesic.js";
import { homogeneous } from "./homogeneous.js";
import { modes } from "./modes.js";
import { radiation } from "./radiation.js";
import { reconstructFreud } from "./reconstruct/freud.js";
import { reconstructGegenbauer } from "./reconstruct/gegenbauer.js";
import { reconstructIprm } from "./reconstruct/iprm.js";
import { convergence, optimize } from "./reconstruct/optimize.js";
import {
  reconstructAuto,
  reconstructDirect,
  reconstructEhs,
  reconstructTimeDomain,
} from "./reconstruct/pointwise.js";
import { redshift } from "./redshift.js";
import { scatteringAngle } from "./scattering-angle.js";
import { selfForce } from "./self-force.js";
import { singularField } from "./singular-field.js";
import { waveform } from "./waveform.js";

/** Every computation by name. Stored jobs refer to these names, so they must not change. */
export const computations = {
  batch: (batch: CheckedBatch, context: Context): Promise<BatchAnswer> =>
    computeBatch(batch, context, compute),
  geodesic,
  modes,
  homogeneous,
  reconstructAuto,
  reconstructDirect,
  reconstructEhs,
  reconstructTimeDomain,
  reconstructGegenbauer,
  reconstructFreud,
  reconstructIprm,
  optimize,
  convergence,
  selfForce,
  singularField,
  redshift,
  scatteringAngle,
  radiation,
  waveform,
  atParticle,
};

/** The computation behind each route, for batches and the engine, which have no controller. */
export const COMPUTATION_AT = {
  "/geodesic": "geodesic",
  "/modes": "modes",
  "/modes/homogeneous": "homogeneous",
  "/modes/at-particle": "atParticle",
  "/reconstruct/auto": "reconstructAuto",
  "/reconstruct/direct": "reconstructDirect",
  "/reconstruct/ehs": "reconstructEhs",
  "/reconstruct/time-domain": "reconstructTimeDomain",
  "/reconstruct/gegenbauer": "reconstructGegenbauer",
  "/reconstruct/freud": "reconstructFreud",
  "/reconstruct/iprm": "reconstructIprm",
  "/optimize": "optimize",
  "/optimize/convergence": "convergence",
  "/self-force": "selfForce",
  "/singular-field": "singularField",
  "/redshift": "redshift",
  "/scattering-angle": "scatteringAngle",
  "/radiation": "radiation",
  "/waveform": "waveform",
} as const satisfies Record<string, ComputationName>;

export type ComputationPath = keyof typeof COMPUTATION_AT;
type Computations = typeof computations;
export type ComputationName = keyof Computations;
export type RequestOf<Name extends ComputationName> = Parameters<Computations[Name]>[0];
export type AnswerOf<Name extends ComputationName> = Awaited<ReturnType<Computations[Name]>>;

type AnyComputation = (request: unknown, context: Context) => Promise<unknown>;

/** Runs a computation on a request that has passed its schema. */
export function compute(name: string, request: unknown, context: Context): Promise<unknown> {
  return (computations[name as ComputationName] as AnyComputation)(request, context);
}
