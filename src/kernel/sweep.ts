/**
 * Carries both homogeneous solutions and their source integrals across a mesh, for a batch of frequencies.
 * `core/radial/sweep.ts` gives the layouts, and `core/radial/reference-sweep.ts` is the readable twin.
 */
import { add, both, mul, ROW, sub, VECTOR } from "./lanes";
import { computePhases, evaluate, expand, mapChannels, project, storeEdges } from "./patch";

// Byte offsets within a step.
const STEP: usize = 64;
const HEIGHT: usize = 0;
const HALF_WIDTH: usize = 8;
const TERMS: usize = 16;
const PANEL: usize = 24;
const ASYMPTOTIC: usize = 32;
const OUTPUT: usize = 40;
const START_TIME: usize = 48;
const WEIGHT_SIZE: usize = 56;

/** The solution being carried: value and flux as complex numbers, exponent, and spread of the integrals. */
const STATE = memory.data(6 * 64, 64);
/** Its value and flux at the centre of the current patch, and the power of two that rescales it. */
const CENTRE = memory.data(5 * 64, 64);

let l: f64 = 0;
let spin: f64 = 0;
let channels: usize = 0;
let stepCount: usize = 0;
let outputCount: usize = 0;
let nodes: usize = 0;
let integrals: usize = 0;
let steps: usize = 0;
let panels: usize = 0;
let edges: usize = 0;
let moments: usize = 0;
let sums: usize = 0;

export function describeMesh(
  multipole: f64,
  fieldSpin: f64,
  stepTotal: usize,
  outputTotal: usize,
  nodesPerPanel: usize,
  channelsPerNode: usize,
  integralsPerPanel: usize,
  stepData: usize,
  panelData: usize,
  edgeScratch: usize,
  momentScratch: usize,
  sumScratch: usize,
): void {
  l = multipole;
  spin = fieldSpin;
  channels = channelsPerNode;
  stepCount = stepTotal;
  outputCount = outputTotal;
  nodes = nodesPerPanel;
  integrals = integralsPerPanel;
  steps = stepData;
  panels = panelData;
  edges = edgeScratch;
  moments = momentScratch;
  sums = sumScratch;
}

/** Each address is that of the batch's first lane, in a table whose rows are `stride` bytes apart. */
export function sweepBatch(
  omegas: usize,
  starts: usize,
  asymptoticSteps: usize,
  results: usize,
  stride: usize,
): void {
  for (let index: usize = 0; index < stepCount; index++) prepare(index, omegas, asymptoticSteps, stride);
  const outputBytes = stride * (integrals * 2 + 6);

  begin(starts, stride);
  for (let index: usize = 0; index < stepCount; index++) {
    cross(index, 0, 4 * ROW);
    const output = <i32>load<f64>(steps + index * STEP, OUTPUT);
    if (output < 0) continue;
    record(results + <usize>output * outputBytes, stride);
    if (<usize>output + 1 == outputCount) break;
  }

  begin(starts + 4 * stride, stride);
  for (let index = stepCount; index-- > 0;) {
    const output = <i32>load<f64>(steps + index * STEP, OUTPUT);
    if (output >= 0) record(results + (outputCount + <usize>output) * outputBytes, stride);
    if (output == 0) break;
    cross(index, 4 * ROW, 0);
  }
}

function prepare(index: usize, omegas: usize, asymptoticSteps: usize, stride: usize): void {
  const step = steps + index * STEP;
  const asymptoticStep = <i32>load<f64>(step, ASYMPTOTIC);
  if (asymptoticStep >= 0) {
    copyRows(edges + index * 8 * ROW, ROW, asymptoticSteps + <usize>asymptoticStep * 8 * stride, stride, 8);
    return;
  }
  const terms = <usize>load<f64>(step, TERMS);
  expand(omegas, l, spin, load<f64>(step, HEIGHT), load<f64>(step, HALF_WIDTH), terms);
  storeEdges(terms, edges + index * 8 * ROW);
  const panel = <i32>load<f64>(step, PANEL);
  if (panel < 0) return;
  const leadingRows: usize = channels == 1 ? 2 : 5;
  const offsets = panels + <usize>panel * (leadingRows + channels * integrals) * nodes * 8;
  computePhases(omegas, load<f64>(step, START_TIME), offsets + nodes * 8, nodes);
  for (let channel: usize = 0; channel < channels; channel++) evaluate(channel, terms, offsets, nodes);
  if (channels == 2) mapChannels(omegas, offsets + 2 * nodes * 8, nodes);
  // The second channel continues the first, like so many more nodes.
  const weights = offsets + leadingRows * nodes * 8;
  project(weights, integrals, channels * nodes, moments + <usize>panel * integrals * 2 * ROW);
}

function begin(start: usize, stride: usize): void {
  memory.fill(STATE, 0, 6 * ROW);
  memory.fill(sums, 0, integrals * 2 * ROW);
  copyRows(STATE, ROW, start, stride, 4);
}

function record(result: usize, stride: usize): void {
  copyRows(result, stride, STATE, ROW, 6);
  copyRows(result + 6 * stride, stride, sums, ROW, 2 * integrals);
}

function copyRows(to: usize, toStride: usize, from: usize, fromStride: usize, count: usize): void {
  for (; count > 0; count--, to += toStride, from += fromStride) {
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
    v128.store(to, v128.load(from, 48), 48);
  }
}

/** Moves the state across one step, from the edge at offset `entry` to the one at `exit`. */
function cross(index: usize, entry: usize, exit: usize): void {
  const step = steps + index * STEP;
  const weightSize = v128.load64_splat(step, WEIGHT_SIZE);
  for (let lane: usize = 0; lane < ROW; lane += VECTOR) {
    const state = STATE + lane;
    const near = edges + index * 8 * ROW + entry + lane;
    const far = edges + index * 8 * ROW + exit + lane;
    // The matrix at an edge has determinant 1, so its inverse needs no division.
    const valueRe = sub(
      mul(v128.load(near, 3 * ROW), v128.load(state)),
      mul(v128.load(near, ROW), v128.load(state, 2 * ROW)),
    );
    const valueIm = sub(
      mul(v128.load(near, 3 * ROW), v128.load(state, ROW)),
      mul(v128.load(near, ROW), v128.load(state, 3 * ROW)),
    );
    const fluxRe = sub(
      mul(v128.load(near), v128.load(state, 2 * ROW)),
      mul(v128.load(near, 2 * ROW), v128.load(state)),
    );
    const fluxIm = sub(
      mul(v128.load(near), v128.load(state, 3 * ROW)),
      mul(v128.load(near, 2 * ROW), v128.load(state, ROW)),
    );
    const yRe = add(mul(v128.load(far), valueRe), mul(v128.load(far, ROW), fluxRe));
    const yIm = add(mul(v128.load(far), valueIm), mul(v128.load(far, ROW), fluxIm));
    const fRe = add(mul(v128.load(far, 2 * ROW), valueRe), mul(v128.load(far, 3 * ROW), fluxRe));
    const fIm = add(mul(v128.load(far, 2 * ROW), valueIm), mul(v128.load(far, 3 * ROW), fluxIm));

    const size = add(add(f64x2.abs(yRe), f64x2.abs(yIm)), add(f64x2.abs(fRe), f64x2.abs(fIm)));
    const biased = i64x2.shr_u(size, 52);
    const factor = i64x2.shl(i64x2.sub(i64x2.splat(2046), biased), 52);
    // A small whole number in the low bits of 2^52 reads as 2^52 plus that number.
    const exponent = sub(v128.or(biased, both(4503599627370496)), both(4503599627370496 + 1023));
    const meanSquare = add(
      add(mul(valueRe, valueRe), mul(valueIm, valueIm)),
      add(mul(yRe, yRe), mul(yIm, yIm)),
    );
    const spread = v128.load(state, 5 * ROW);
    const squares = add(mul(spread, spread), mul(mul(meanSquare, weightSize), weightSize));

    v128.store(state, mul(yRe, factor));
    v128.store(state, mul(yIm, factor), ROW);
    v128.store(state, mul(fRe, factor), 2 * ROW);
    v128.store(state, mul(fIm, factor), 3 * ROW);
    v128.store(state, add(v128.load(state, 4 * ROW), exponent), 4 * ROW);
    // Far from the source the square underflows, and the spread must outlive that.
    v128.store(state, mul(f64x2.pmax(spread, f64x2.sqrt(squares)), factor), 5 * ROW);
    v128.store(CENTRE + lane, valueRe);
    v128.store(CENTRE + lane, valueIm, ROW);
    v128.store(CENTRE + lane, fluxRe, 2 * ROW);
    v128.store(CENTRE + lane, fluxIm, 3 * ROW);
    v128.store(CENTRE + lane, factor, 4 * ROW);
  }
  const panel = <i32>load<f64>(step, PANEL);
  if (panel < 0) rescaleSums();
  else accumulate(moments + <usize>panel * integrals * 2 * ROW);
}

function rescaleSums(): void {
  for (let at: usize = 0; at < integrals * 2 * ROW; at += VECTOR) {
    v128.store(sums + at, mul(v128.load(sums + at), v128.load(CENTRE + (at & (ROW - 1)), 4 * ROW)));
  }
}

function accumulate(panelMoments: usize): void {
  for (let lane: usize = 0; lane < ROW; lane += VECTOR) {
    const valueRe = v128.load(CENTRE + lane);
    const valueIm = v128.load(CENTRE + lane, ROW);
    const fluxRe = v128.load(CENTRE + lane, 2 * ROW);
    const fluxIm = v128.load(CENTRE + lane, 3 * ROW);
    const factor = v128.load(CENTRE + lane, 4 * ROW);
    for (let at = lane; at < integrals * 2 * ROW; at += 2 * ROW) {
      const a = v128.load(panelMoments + at);
      const b = v128.load(panelMoments + at, ROW);
      const sum = sums + at;
      v128.store(sum, mul(add(v128.load(sum), add(mul(valueRe, a), mul(fluxRe, b))), factor));
      v128.store(sum, mul(add(v128.load(sum, ROW), add(mul(valueIm, a), mul(fluxIm, b))), factor), ROW);
    }
  }
}
