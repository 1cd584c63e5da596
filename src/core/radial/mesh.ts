/**
 * The steps from the horizon to the wave zone that a band of frequencies shares. A step is a Taylor patch,
 * which doubles as a Gauss panel where there is a source, or an asymptotic step across the source-free wave zone.
 */
import { checkpoint } from "../checkpoint.js";
import { unconverged } from "../numerics/unconverged.js";
import { kernelLimit } from "../numerics/wasm.js";
import { Refusal } from "../refusal.js";
import { HORIZON } from "../spacetime/schwarzschild.js";
import { horizonSeriesEnd, outerSeriesStart } from "./boundary.js";
import type { FrequencyBand, RadialProblem, Source } from "./problem.js";
import { SOURCE_PANEL_PHASE } from "./resolution.js";
import { buildPanels, panelRows } from "./source-quadrature.js";
import { type SourceSpan, sourceSpans } from "./source-spans.js";

/** The numbers that describe a step. `panel`, `asymptoticStep` and `output` are indices, or −1 for none. */
export const STEP = {
  height: 0,
  halfWidth: 1,
  terms: 2,
  panel: 3,
  asymptoticStep: 4,
  /** The place in the table of results at which the solutions at the step's outer edge are recorded. */
  output: 5,
  startTime: 6,
  /** ∫ |the source's weight| dτ across a panel, which sets the rounding of its integrals. */
  weightSize: 7,
  size: 8,
} as const;

/** A patch's width as a share of its distance from the horizon, where the equation is singular. */
const HORIZON_SHARE = 0.5;
/** An asymptotic step costs about as much as this many patches. */
const ASYMPTOTIC_STEP_COST = 8;
/** What the kernel has room for. */
const MOST_TERMS = 64;
/** What the kernel's tables take for each row of each step. */
const ROW_BYTES = 200;

/**
 * Refuses at once a pass whose modes up to some frequency would be refused only as their meshes were built. A slow one
 * has its largest mesh far below that frequency. The turns of e^(iωt) alone give a least number of panels.
 */
export function checkMeshes(problem: RadialProblem, highest: number): void {
  const { source } = problem;
  if (!source || source.orbit.bound) return;
  const { orbit } = source;
  for (let omega = highest; omega >= Math.min(highest, orbit.elements.k ** 1.5); omega /= 2) {
    const band = { low: omega, high: omega };
    const spans = sourceSpans(problem, source, band);
    const duration = spans.reduce((total, { from, to }) => total + orbit.at(to).t - orbit.at(from).t, 0);
    const panels = (omega * duration) / SOURCE_PANEL_PHASE;
    checkSteps(problem, band, panels, panels);
  }
}

function checkSteps({ source }: RadialProblem, band: FrequencyBand, steps: number, panels: number): void {
  if ((2 * steps + panels * panelRows(source)) * ROW_BYTES <= kernelLimit.bytes) return;
  throw new Refusal(
    "too-much-work",
    "orbit",
    `orbit makes one mode at ω = ${band.high} oscillate too many times for the limit on memory; ` +
      `choose a faster pass or a shorter period, a lower l or a lower frequency.`,
  );
}

export class Mesh {
  readonly steps: number[] = [];
  /** The data of the panels, one array for each span. */
  readonly panelData: Float64Array[] = [];
  /** The heights at both ends of each asymptotic step. */
  readonly asymptoticSteps: [number, number][] = [];
  /** The output of each sphere, in the problem's order. */
  readonly sphereOutputs: number[] = [];
  readonly innerHeight: number;
  /** The height of each output, ascending. */
  readonly outputHeights: number[] = [];
  /** The outputs at which the source begins and ends. */
  periapsisOutput = -1;
  sourceEndOutput = -1;
  panelCount = 0;
  /** The outer edge of the last step. */
  outerHeight: number;

  constructor(
    readonly problem: RadialProblem,
    private readonly band: FrequencyBand,
  ) {
    const { l, spheres, source } = problem;
    const periapsis = source ? source.orbit.rMin - HORIZON : Infinity;
    const free = [...spheres.keys()].filter((i) => spheres[i].anomaly === undefined);
    free.sort((a, b) => spheres[a].height - spheres[b].height);
    const lowest = free.length > 0 ? spheres[free[0]].height : Infinity;
    this.innerHeight = this.outerHeight = Math.min(horizonSeriesEnd(l, band.high), 0.9 * lowest);

    const visit = (index: number): void => {
      this.extendTo(spheres[index].height);
      this.sphereOutputs[index] = this.output();
    };
    free.filter((i) => spheres[i].height < periapsis).forEach(visit);
    if (source) this.followOrbit(source);
    free.filter((i) => spheres[i].height >= periapsis).forEach(visit);
    this.extendTo(outerSeriesStart(l, band.low));
  }

  get stepCount(): number {
    return this.steps.length / STEP.size;
  }

  private followOrbit(source: Source): void {
    const { anomaly, rMin } = source.orbit;
    const recordSpheresAt = (x: number): void => {
      this.problem.spheres.forEach((sphere, index) => {
        if (sphere.anomaly === x) this.sphereOutputs[index] = this.output();
      });
    };
    this.extendTo(rMin - HORIZON);
    this.periapsisOutput = this.output();
    recordSpheresAt(0);
    for (const span of sourceSpans(this.problem, source, this.band)) {
      if (span.to <= span.from) continue;
      this.extendTo(rMin - HORIZON + anomaly.rise(0, span.from));
      this.addPanels(source, span);
      recordSpheresAt(span.to);
    }
    this.sourceEndOutput = this.output();
  }

  private output(): number {
    const at = this.steps.length - STEP.size + STEP.output;
    if (this.steps[at] < 0) this.steps[at] = this.outputHeights.push(this.outerHeight) - 1;
    return this.steps[at];
  }

  /** Adds source-free steps. */
  private extendTo(height: number): void {
    const waveZone = this.band.low > 0 ? outerSeriesStart(this.problem.l, this.band.low) : Infinity;
    while (this.outerHeight < height) {
      const from = this.outerHeight;
      const width = this.patchWidth(from);
      if (from >= waveZone && height - from > ASYMPTOTIC_STEP_COST * width) {
        this.steps.push(0, 0, 0, -1, this.asymptoticSteps.push([from, height]) - 1, -1, 0, 0);
        this.outerHeight = height;
      } else {
        this.outerHeight = Math.min(height, from + width);
        this.addPatch(from, this.outerHeight - from, -1, 0, 0);
      }
    }
  }

  private addPanels(source: Source, span: SourceSpan): void {
    const { anomaly, rMin } = source.orbit;
    const edges = [span.from];
    for (let x = span.from; x < span.to; edges.push(x)) {
      x = Math.min(span.to, x + this.panelStep(source, span, x));
      this.checkSize(edges.length);
    }
    const { data, startTimes, weightSizes } = buildPanels(
      this.problem as Required<RadialProblem>,
      span,
      edges,
      this.band,
    );
    this.panelData.push(data);
    for (let i = 0; i + 1 < edges.length; i++) {
      const from = rMin - HORIZON + anomaly.rise(0, edges[i]);
      const width = anomaly.rise(edges[i], edges[i + 1] - edges[i]);
      this.addPatch(from, width, this.panelCount++, startTimes[i], weightSizes[i]);
    }
    this.outerHeight = rMin - HORIZON + anomaly.rise(0, span.to);
  }

  private addPatch(from: number, width: number, panel: number, startTime: number, weightSize: number): void {
    const centre = from + width / 2;
    this.steps.push(
      centre,
      width / 2,
      this.termsFor(centre, width / 2),
      panel,
      -1,
      -1,
      startTime,
      weightSize,
    );
    this.checkSize(0);
  }

  private checkSize(pendingPanels: number): void {
    const steps = this.stepCount + pendingPanels;
    if (steps % 1024 === 0) checkpoint();
    checkSteps(this.problem, this.band, steps, this.panelCount + pendingPanels);
  }

  private patchWidth(height: number): number {
    const { l, resolution } = this.problem;
    const r = height + HORIZON;
    const f = height / r;
    const wave = (resolution.wavePhase * f) / this.band.high;
    return Math.min(HORIZON_SHARE * height, wave, (resolution.growth * r * Math.sqrt(f)) / (l + 1));
  }

  /** The widest step in anomaly from x that one patch and one Gauss rule resolve. */
  private panelStep({ orbit, highestM }: Source, span: SourceSpan, x: number): number {
    const { anomaly, rMin } = orbit;
    const width = this.patchWidth(rMin - HORIZON + anomaly.rise(0, x));
    const omega = this.band.high;
    const panelsPerAnomaly = (at: number): number => {
      const rates = orbit.rates(at);
      const r = rMin + anomaly.rise(0, at);
      const slope = anomaly.slope(at);
      const wave = (slope * Math.max(omega * r, this.problem.l + 1)) / (r - HORIZON);
      // Half of a fade's band holds all but 1% of it.
      const fade = span.fade ? (span.fade.bandwidth * rates.tau) / 2 : 0;
      return Math.max(
        slope / width,
        (omega * rates.t + highestM * rates.phi + wave + fade) / SOURCE_PANEL_PHASE,
      );
    };
    const step = Math.min(anomaly.smoothStep(x), 1 / panelsPerAnomaly(x), span.to - x);
    const shorter = Math.min(step, 1 / panelsPerAnomaly(x + step));
    // The last step must reach the end whatever x + step rounds to.
    return shorter === span.to - x ? Infinity : shorter;
  }

  /** An even number of terms, from a majorant of the Taylor series. */
  private termsFor(height: number, half: number): number {
    const r = height + HORIZON;
    const singular = half / height;
    const barrier = (half * (this.problem.l + 1)) / Math.sqrt(r * height);
    const waveSquared = (this.band.high * r * singular) ** 2;
    const goal = this.problem.resolution.accuracy ** 2;
    let terms = 1;
    for (let sizeSquared = 1; sizeSquared > goal; terms++) {
      if (terms === MOST_TERMS) throw unconverged("The Taylor series of a patch");
      const drift = singular * (terms - 1);
      sizeSquared *=
        Math.max((drift + barrier) ** 2, (drift + singular) ** 2 + waveSquared) / (terms * terms);
    }
    return Math.max(4, terms + (terms % 2));
  }
}
