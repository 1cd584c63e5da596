/** The largest Gegenbauer error on the interval, for each degree and weight. */
import { brief, html, svg } from "../dom.js";
import { svgFigure } from "../download.js";
import { note } from "../panel.js";

/** @typedef {import("../../src/api/optimize.js").Surface} Surface */
/** @typedef {{degree: number, lambda: number}} Point */

const LAMBDA_STEPS = 30;
const MOST_DEGREE = 200;
/** Decades of error that the colours span. More would blur the valley around the best point. */
const DECADES = 6;
const MAP = { left: 44, top: 8, width: 370, height: 250 };
/** Viridis, from low error to high. */
const RAMP = ["#fde725", "#7ad151", "#22a884", "#2a788e", "#414487", "#440154"];

/**
 * @param {import("../panel.js").Panel} panel
 * @param {import("../explorer.js").Study} study
 */
export async function drawSurface(panel, { settings, gegenbauer, retune }) {
  if (!gegenbauer) return panel.hide();
  const { omegaMax, degree = 0, lambda = 0 } = gegenbauer.parameters;
  const step = Math.max(1, Math.ceil((3 * lambda) / LAMBDA_STEPS)) / 2;
  /** @type {Required<import("../../src/api/optimize.js").OptimizeAnswer>} */
  const { surface, best } = await panel.call("/optimize", {
    ...settings.signal,
    omegaMax,
    interval: gegenbauer.interval,
    degrees: { from: 0, to: Math.min(Math.max(20, Math.ceil(1.5 * degree)), MOST_DEGREE), step: 1 },
    lambdas: { from: step, to: step * LAMBDA_STEPS, step },
    include: ["surface"],
  });
  const onclick = () => retune(best.degree, best.lambda);
  panel.show((content) =>
    content.append(
      svgFigure("error over N and λ", heatMap(surface, { degree, lambda }, best, retune), [
        ["N", surface.degree],
        ["λ", surface.lambda],
        ["error", surface.error],
      ]),
      note(
        `The ring marks the parameters in use, and the dot the best after smoothing over λ, with error ${brief(best.error, 2)}. Click a cell to try it.`,
      ),
      html("button", { onclick }, `Use N = ${best.degree}, λ = ${brief(best.lambda)}`),
    ),
  );
}

/**
 * @param {Surface} surface
 * @param {Point} current
 * @param {Point} best
 * @param {import("../explorer.js").Study["retune"]} retune
 */
function heatMap(surface, current, best, retune) {
  const [degrees, lambdas] = [surface.degree, surface.lambda].map((values) => [...new Set(values)]);
  const [width, height] = [MAP.width / lambdas.length, MAP.height / degrees.length];
  const x = (/** @type {number} */ lambda) =>
    MAP.left + width * (0.5 + (lambda - lambdas[0]) / (lambdas[1] - lambdas[0]));
  const y = (/** @type {number} */ degree) => MAP.top + MAP.height - height * (0.5 + degree - degrees[0]);
  const decades = surface.error.map((error) => Math.log10(Math.max(error, 1e-100)));
  const low = Math.floor(Math.min(...decades));
  const span = Math.max(1, Math.min(DECADES, Math.ceil(Math.max(...decades)) - low));

  const cells = surface.error.map((error, index) => {
    const [degree, lambda] = [surface.degree[index], surface.lambda[index]];
    const fill = colour((decades[index] - low) / span);
    const title = svg("title", {}, `N = ${degree}, λ = ${brief(lambda)}: ${brief(error, 2)}`);
    const cell = svg(
      "rect",
      { x: x(lambda) - width / 2, y: y(degree) - height / 2, width, height, fill },
      title,
    );
    cell.addEventListener("click", () => retune(degree, lambda));
    return cell;
  });
  const bottom = MAP.top + MAP.height;
  const marker = { "pointer-events": "none", "stroke-width": 2 };
  return svg(
    "svg",
    { viewBox: "0 0 480 298", role: "img", "aria-label": "Error over the degree N and the weight λ" },
    svg("g", { class: "cells" }, ...cells),
    svg("circle", {
      ...marker,
      cx: x(current.lambda),
      cy: y(current.degree),
      r: 7,
      fill: "none",
      stroke: "#b3261e",
    }),
    svg("circle", { ...marker, cx: x(best.lambda), cy: y(best.degree), r: 3.5 }),
    ...lambdas
      .filter((_, index) => index % 4 === 3)
      .map((lambda) => label(x(lambda), bottom + 12, brief(lambda))),
    ...degrees
      .filter((degree) => degree % (5 * Math.ceil(degrees.length / 40)) === 0)
      .map((degree) => label(MAP.left - 13, y(degree), String(degree))),
    label(MAP.left + MAP.width / 2, bottom + 30, "λ"),
    label(8, MAP.top + MAP.height / 2, "N"),
    colourBar(low, span),
  );
}

/**
 * @param {number} low The exponent at the bottom.
 * @param {number} span
 */
function colourBar(low, span) {
  const [left, bands] = [MAP.left + MAP.width + 12, 50];
  const y = (/** @type {number} */ share) => MAP.top + MAP.height * (1 - share);
  return svg(
    "g",
    { "shape-rendering": "crispEdges" },
    ...Array.from({ length: bands }, (_, band) =>
      svg("rect", {
        x: left,
        y: y((band + 1) / bands),
        width: 10,
        height: MAP.height / bands,
        fill: colour(band / bands),
      }),
    ),
    ...Array.from({ length: span + 1 }, (_, step) =>
      label(left + 32, y(step / span), `1e${brief(low + step)}`),
    ),
  );
}

/**
 * @param {number} x
 * @param {number} y
 * @param {string} text
 */
function label(x, y, text) {
  return svg(
    "text",
    { x, y, "font-size": 12, "text-anchor": "middle", "dominant-baseline": "central" },
    text,
  );
}

/** @param {number} share From 0 to 1; more counts as 1. */
function colour(share) {
  const position = Math.min(share, 1) * (RAMP.length - 1);
  const index = Math.min(Math.floor(position), RAMP.length - 2);
  const channels = [1, 3, 5].map((at) => {
    const [low, high] = [index, index + 1].map((stop) => parseInt(RAMP[stop].slice(at, at + 2), 16));
    return Math.round(low + (high - low) * (position - index));
  });
  return `rgb(${channels})`;
}
