/** The methods over one interval, and their distance from jump completion. */
import { brief } from "../dom.js";
import { note, table } from "../panel.js";
import { addPlot, COLOURS } from "../plot.js";
import { Problem } from "../service.js";
import { vanishing } from "../settings.js";

/** @typedef {import("../../src/api/reconstruct.js").ReconstructionAnswer & {valid?: boolean[]}} Answer */
/** @typedef {import("../../src/api/reconstruct.js").AutoAnswer} Reference */
/** @typedef {{label: string, colour: string, answer: Answer}} Result */

const METHODS = {
  gegenbauer: { label: "Gegenbauer", colour: COLOURS.red },
  direct: { label: "Direct", colour: COLOURS.sky },
  ehs: { label: "EHS", colour: COLOURS.green },
  freud: { label: "Freud", colour: COLOURS.orange },
  iprm: { label: "IPRM", colour: COLOURS.purple },
  "time-domain": { label: "Time domain", colour: COLOURS.blue },
};
const CIRCULAR =
  "A circular orbit crosses no sphere, so its modes have no jumps: each is one frequency, mΩ, with nothing to reconstruct. Give e above 0 to compare the methods.";
const QUANTITIES = { psi: "ψ", dt: "∂ψ/∂t", drStar: "∂ψ/∂r*" };
const PARAMETERS = { omegaMax: "cut-off", width: "Δt", degree: "N", lambda: "λ", tolerance: "tolerance" };

/**
 * @param {import("../panel.js").Panel} panel
 * @param {import("../explorer.js").Study} study
 */
export async function drawMethods(panel, study) {
  const obstacle = vanishing(study.settings.signal) ?? (study.orbit?.e === 0 ? CIRCULAR : undefined);
  if (obstacle) return panel.explain(obstacle);
  const { signal, width, interval, omegaMax, degree, lambda, methods } = study.settings;
  /** @type {import("../../src/api/reconstruct.js").IntervalAnswer} */
  const gegenbauer = await panel.call("/reconstruct/gegenbauer", {
    ...signal,
    omegaMax,
    width,
    interval,
    degree,
    lambda,
  });
  study.gegenbauer = gegenbauer;
  const [from, to] = gegenbauer.interval;
  const onInterval = { ...signal, t: { from, to, step: (to - from) / (gegenbauer.t.length - 1) } };
  /** @type {Reference} */
  const reference = await panel.call("/reconstruct/auto", onInterval);

  const cutoff = { omegaMax: gegenbauer.parameters.omegaMax };
  const polynomial = { ...signal, ...cutoff, interval: gegenbauer.interval };
  /** @type {Record<string, object>} */
  const requests = { direct: { ...onInterval, ...cutoff }, freud: polynomial, iprm: polynomial };
  /** @type {Result[]} */
  const results = [];
  for (const [name, method] of Object.entries(METHODS).filter(([name]) => methods.includes(name))) {
    try {
      results.push({
        ...method,
        answer: await panel.call(`/reconstruct/${name}`, requests[name] ?? onInterval),
      });
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      panel.warn(`${method.label} is left out: ${error.message}`);
    }
  }
  results.push({ ...METHODS.gegenbauer, answer: gegenbauer });
  const quantity = signal.mode ? QUANTITIES[signal.mode.quantity ?? "psi"] : "f";
  panel.show((content) => draw(content, quantity, results, reference));
}

/**
 * @param {HTMLElement} content
 * @param {string} quantity
 * @param {Result[]} results
 * @param {Reference} reference
 */
function draw(content, quantity, results, reference) {
  const axis = { x: reference.t, xLabel: "t / M" };
  const own = { label: "Jump completion", colour: COLOURS.black, dashed: true };
  const size = Math.max(...reference.value.re.map(Math.abs));
  /**
   * EHS far from the hole can be wrong by many orders, and would flatten every other curve.
   * @param {Answer} answer
   */
  const visible = ({ value, valid }) =>
    value.re.map((re, index) => (valid?.[index] === false || Math.abs(re) > 10 * size ? null : re));
  const values = results.map(({ answer, ...style }) => ({ ...style, values: visible(answer) }));
  const errors = results.map(({ answer, ...style }) => ({ ...style, values: distances(answer, reference) }));
  addPlot(content, {
    ...axis,
    yLabel: `Re ${quantity}`,
    curves: [...values, { ...own, values: reference.value.re }],
  });
  const estimate = { ...own, label: "Jump completion (estimate)", values: reference.errorEstimate };
  addPlot(content, { ...axis, yLabel: "absolute error", log: true, curves: [...errors, estimate] });

  const end = startsAtJump(reference.parameters) ? 0 : reference.t.length - 1;
  const answers = [...results.map(({ answer }) => answer), reference];
  const rows = [...errors, estimate].map(({ label, values }, row) => {
    const { value, parameters } = answers[row];
    const [atEnd, known] = [values[end], values.filter((error) => error !== null)];
    return [
      label,
      atEnd === null ? "does not hold" : complex(value.re[end], value.im[end]),
      atEnd === null ? "" : brief(atEnd, 2),
      known.length > 0 ? brief(Math.max(...known), 2) : "",
      describe(parameters),
    ];
  });
  const heads = [
    "Method",
    `Value at t = ${brief(reference.t[end], 6)}`,
    "Error there",
    "Largest error",
    "Parameters",
  ];
  content.append(
    table(heads, rows),
    note("Errors are distances from jump completion, which has nothing to tune."),
  );
}

/**
 * @param {Answer} answer
 * @param {Reference} reference
 */
function distances({ value, valid }, reference) {
  return value.re.map((re, index) =>
    valid?.[index] === false
      ? null
      : Math.hypot(re - reference.value.re[index], value.im[index] - reference.value.im[index]),
  );
}

/**
 * Whether the interval runs forward from its jump. The inner side is later on the way out.
 * @param {Answer["parameters"]} parameters
 */
function startsAtJump({ side, leg }) {
  return side === "after" || side === (leg === "inbound" ? "outer" : "inner");
}

/**
 * @param {number} re
 * @param {number} im
 */
function complex(re, im) {
  const isReal = Math.abs(im) <= 1e-10 * Math.abs(re);
  return isReal ? brief(re, 10) : `${brief(re, 8)} ${im < 0 ? "−" : "+"} ${brief(Math.abs(im), 8)} i`;
}

/** @param {Answer["parameters"]} parameters */
function describe(parameters) {
  return Object.entries(PARAMETERS)
    .flatMap(([name, label]) => {
      const value = parameters[/** @type {keyof PARAMETERS} */ (name)];
      return value === undefined ? [] : [`${label} ${brief(value)}`];
    })
    .join(", ");
}
