import type { ScatteringAngleAnswer, ScatteringAngleRequest } from "../api/physics.js";
import {
  type AnglePanel,
  type AngleParts,
  angleStretches,
  FAR_WIDTH,
  farRemainder,
  panelAnomalies,
  radiusAt,
  type Stretch,
  stretchEnd,
} from "../core/angle/panels.js";
import { SCALAR } from "../core/fields/scalar/scalar.js";
import { deflection } from "../core/orbit/invariants.js";
import type { Orbit } from "../core/orbit/orbit.js";
import { Refusal, type Warning } from "../core/refusal.js";
import type { Context } from "../runtime/context.js";
import { type MultipoleSeries, SeriesRunner } from "./drivers/multipole-sums.js";
import { checkRange, checkTolerance, LIMITS } from "./request/limits.js";
import { resolveOrbit } from "./request/orbit.js";

interface Piece extends AnglePanel {
  stretch: Stretch;
  /** The index of the panel that it is, or is part of. */
  panel: number;
  /** How many times that panel was halved to give it. */
  depth: number;
  series: MultipoleSeries<"multipoleAtParticle">;
}

type Plan = Pick<Piece, "stretch" | "panel" | "depth">;

/** The first panels reach this many times the larger of rMin and 1/v², beyond which the path is nearly straight. */
const FIRST_REACH = 200;
/** A piece whose integrand still looks rough after this many halvings is showing its noise. */
const MOST_HALVINGS = 3;
const CURE = "loosen the tolerance, or choose a slower orbit or one further from capture";

export async function scatteringAngle(
  request: ScatteringAngleRequest,
  context: Context,
): Promise<ScatteringAngleAnswer> {
  const orbit = resolveOrbit(request.orbit);
  const tolerance = checkTolerance(request.tolerance ?? 1e-4);
  const { rMax } = request;
  const integral = new AngleIntegral(orbit, tolerance, rMax === undefined, context);
  await integral.add(firstStretches(orbit, rMax).map((stretch, panel) => ({ stretch, panel, depth: 0 })));
  while (await integral.refine());

  const { conservative, dissipative, error, size } = integral.total();
  return {
    geodesic: deflection(orbit),
    conservative,
    dissipative,
    total: conservative + dissipative,
    errorEstimate: error,
    lMax: Math.max(...integral.pieces.map((piece) => piece.series.terms.length - 1)),
    warnings: error <= tolerance * size ? [] : [integral.shortfall(error / size)],
  };
}

function firstStretches(orbit: Orbit, rMax: number | undefined): Stretch[] {
  if (orbit.bound) {
    throw new Refusal(
      "bound-orbit",
      "orbit",
      "orbit is bound, so it never returns to infinity and has no scattering angle; give an energy or e above 1, or use /self-force.",
    );
  }
  if (rMax === undefined) {
    const reach = FIRST_REACH * Math.max(orbit.rMin, 1 / orbit.elements.k);
    if (reach <= LIMITS.radius / 4) return angleStretches(orbit, stretchEnd(orbit, reach));
    throw new Refusal(
      "out-of-range",
      "orbit",
      `orbit needs the force out to r = ${reach.toPrecision(2)}, too near the limit of ${LIMITS.radius}; choose a closer or faster pass.`,
    );
  }
  if (rMax <= orbit.rMin) {
    throw new Refusal(
      "radius-not-reached",
      "rMax",
      `rMax = ${rMax} is not beyond periapsis; give more than rMin = ${orbit.rMin}, or leave it out.`,
    );
  }
  checkRange(rMax, "rMax", orbit.rMin, LIMITS.radius);
  const end = stretchEnd(orbit, rMax);
  return angleStretches(orbit, end).map(([from, to]) => [from, Math.min(to, end)]);
}

/** The integral along the orbit, refined where its error is: in l, in the nodes, or in its reach. */
class AngleIntegral {
  pieces: Piece[] = [];
  private readonly runner: SeriesRunner<"multipoleAtParticle">;

  constructor(
    private readonly orbit: Orbit,
    private readonly tolerance: number,
    private readonly toInfinity: boolean,
    private readonly context: Context,
  ) {
    this.runner = new SeriesRunner("multipoleAtParticle", orbit, tolerance, context);
  }

  async add(plans: Plan[]): Promise<void> {
    const { orbit } = this;
    const inputs = plans.map(({ stretch }) => ({
      orbit: orbit.pair,
      anomalies: panelAnomalies(orbit, stretch),
      field: SCALAR.name,
      method: "auto" as const,
      tolerance: 1e-13,
    }));
    const all = await this.runner.start(inputs, "orbit", CURE);
    this.pieces.push(
      ...(await Promise.all(plans.map((plan, i) => this.summed({ ...plan, series: all[i] })))),
    );
    this.pieces.sort((a, b) => a.stretch[0] - b.stretch[0]);
  }

  total(): AngleParts & { error: number; size: number; remainderError: number } {
    const panels = Array.from({ length: this.last.panel + 1 }, () => ({ conservative: 0, dissipative: 0 }));
    let error = 0;
    for (const piece of this.pieces) {
      panels[piece.panel].conservative += piece.conservative;
      panels[piece.panel].dissipative += piece.dissipative;
      error += piece.sumError + piece.quadratureError;
    }
    const rest = this.toInfinity ? farRemainder(panels) : { conservative: 0, dissipative: 0, error: 0 };
    const conservative = panels.reduce((sum, panel) => sum + panel.conservative, rest.conservative);
    const dissipative = panels.reduce((sum, panel) => sum + panel.dissipative, rest.dissipative);
    const size = Math.max(Math.abs(conservative), Math.abs(dissipative));
    // The remainder is a third of the last panel, and shares its error.
    const inherited = this.toInfinity ? this.last.sumError : 0;
    return {
      conservative,
      dissipative,
      size,
      error: error + inherited + rest.error,
      remainderError: rest.error,
    };
  }

  /** Improves whatever has more than its share of the allowed error. False when done, or when nothing can be. */
  async refine(): Promise<boolean> {
    const { error, size, remainderError } = this.total();
    if (error <= this.tolerance * size) return false;
    const stuck = this.pieces.reduce((sum, piece) => sum + (piece.series.obstacle ? piece.sumError : 0), 0);
    const errors = [
      remainderError,
      ...this.pieces.flatMap((piece) => [piece.series.obstacle ? 0 : piece.sumError, piece.quadratureError]),
    ];
    // Errors far below the largest can wait, and those far below what is stuck are not worth their cost.
    const threshold = Math.max(Math.max(...errors) / 4, stuck / errors.length);

    const rough = this.pieces.filter(
      (piece) => piece.quadratureError > Math.max(threshold, piece.sumError) && piece.depth < MOST_HALVINGS,
    );
    const wanting = this.pieces.filter(
      (piece) => !rough.includes(piece) && Math.max(piece.sumError, piece.quadratureError) > threshold,
    );
    const plans = rough.flatMap(({ stretch: [from, to], panel, depth }): Plan[] => [
      { stretch: [from, (from + to) / 2], panel, depth: depth + 1 },
      { stretch: [(from + to) / 2, to], panel, depth: depth + 1 },
    ]);
    const end = this.last.stretch[1];
    if (remainderError > threshold && radiusAt(this.orbit, end + FAR_WIDTH) <= LIMITS.radius) {
      plans.push({
        stretch: angleStretches(this.orbit, end + FAR_WIDTH / 2).at(-1) as Stretch,
        panel: this.last.panel + 1,
        depth: 0,
      });
    }

    const extended = await this.runner.extend(wanting.map((piece) => piece.series));
    this.pieces = await Promise.all(
      this.pieces.map(async (piece) => (extended.includes(piece.series) ? this.summed(piece) : piece)),
    );
    if (plans.length === 0 || this.pieces.some((piece) => piece.series.obstacle === "work"))
      return extended.length > 0;
    this.pieces = this.pieces.filter((piece) => !rough.includes(piece));
    await this.add(plans);
    return true;
  }

  shortfall(relativeError: number): Warning {
    const [worst] = this.pieces.toSorted((a, b) => b.sumError - a.sumError);
    const cause = "the tail fit magnifies the rounding of the modes, most of all in a weak field";
    return this.runner.shortfall(worst.series.obstacle, relativeError, this.tolerance, cause);
  }

  private get last(): Piece {
    return this.pieces[this.pieces.length - 1];
  }

  private async summed({ stretch, panel, depth, series }: Plan & Pick<Piece, "series">): Promise<Piece> {
    const sums = await this.context.run("anglePanel", {
      field: SCALAR.name,
      orbit: this.orbit.pair,
      stretch,
      multipoles: series.terms,
    });
    this.runner.observe(series, sums.sumError, sums.noise);
    return { stretch, panel, depth, series, ...sums };
  }
}
