/** Line plots, on uPlot. */
import uPlot from "/vendor/uplot/uPlot.esm.js";
import { brief, html } from "./dom.js";
import { downloads, png } from "./download.js";

const HEIGHT = 280;
/** Most labelled decades on a logarithmic axis. */
const LOG_TICKS = 7;
const FONT = "12px system-ui, sans-serif";

/** The palette of Okabe and Ito, which colour-blind readers can tell apart. */
export const COLOURS = {
  black: "#1b2430",
  orange: "#e69f00",
  sky: "#56b4e9",
  green: "#009e73",
  blue: "#0072b2",
  red: "#d55e00",
  purple: "#cc79a7",
};

/**
 * @typedef {object} Curve
 * @property {string} label
 * @property {(number | null)[]} values Null leaves a gap.
 * @property {string} colour
 * @property {boolean} [dashed]
 */

/**
 * Adds a plot that follows the width of `parent`, until it is taken off the page.
 * @param {HTMLElement} parent
 * @param {{x: number[], xLabel: string, yLabel: string, curves: Curve[], log?: boolean, points?: boolean}} content
 */
export function addPlot(parent, { x, xLabel, yLabel, curves, log = false, points = false }) {
  const frame = html("figure", { className: "plot", ariaLabel: `${yLabel} against ${xLabel}` });
  parent.append(frame);
  const axis = {
    font: FONT,
    labelFont: FONT,
    labelSize: 20,
    stroke: "#4a5566",
    grid: { stroke: "#e9edf2", width: 1 },
  };
  /** @type {uPlot.Axis.Values} */
  const values = (_, ticks) => ticks.map((tick) => brief(tick, 8));
  /** @type {uPlot.Series.Value} */
  const value = (_, number) => (number === null ? "" : brief(number, 6));
  const plot = new uPlot(
    {
      width: frame.clientWidth,
      height: HEIGHT,
      scales: { x: { time: false }, y: log ? { distr: 3 } : {} },
      axes: [
        { ...axis, label: xLabel, size: 30, values },
        {
          ...axis,
          label: yLabel,
          size: 64,
          values,
          ...(log && { splits: decades, filter: (_, ticks) => ticks }),
        },
      ],
      series: [
        { label: xLabel, value, class: "abscissa" },
        ...curves.map(({ label, colour, dashed }) => ({
          label,
          value,
          stroke: colour,
          width: 1.75,
          dash: dashed ? [7, 5] : undefined,
          points: { show: points, size: 5, fill: colour },
        })),
      ],
    },
    [x, ...curves.map((curve) => (log ? curve.values.map(positiveOrGap) : curve.values))],
    frame,
  );
  /** @type {import("./download.js").Columns} */
  const columns = [[xLabel, x]];
  for (const curve of curves) columns.push([curve.label, curve.values]);
  frame.append(downloads(yLabel, columns, "PNG", () => png(plot.ctx.canvas, curves, FONT)));
  const observer = new ResizeObserver(() => {
    if (frame.isConnected) return plot.setSize({ width: frame.clientWidth, height: HEIGHT });
    observer.disconnect();
    plot.destroy();
  });
  observer.observe(frame);
}

/** @param {number | null} value */
function positiveOrGap(value) {
  // uPlot's logarithmic scale fails near the ends of a double's range.
  return value !== null && value > 1e-100 ? value : null;
}

/** @type {uPlot.Axis.Splits} */
const decades = (_plot, _axis, least, most) => {
  const [low, high] = [Math.ceil(Math.log10(least) - 1e-9), Math.floor(Math.log10(most) + 1e-9)];
  const stride = Math.ceil((high - low + 1) / LOG_TICKS);
  if (!(stride > 0)) return [];
  return Array.from(
    { length: Math.floor((high - low) / stride) + 1 },
    (_, step) => 10 ** (high - step * stride),
  ).reverse();
};

/** @param {{re: number[], im: number[]}} list */
export function moduli({ re, im }) {
  return re.map((part, index) => Math.hypot(part, im[index]));
}
