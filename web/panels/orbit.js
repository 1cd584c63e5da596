/** The orbit in its plane, with the hole and the mode's sphere to scale. */
import { brief, svg } from "../dom.js";
import { svgFigure } from "../download.js";
import { note } from "../panel.js";
import { COLOURS } from "../plot.js";
import { compute } from "../service.js";

/** @typedef {import("../../src/api/orbit.js").GeodesicAnswer} GeodesicAnswer */
/** @typedef {import("../../src/api/orbit.js").OrbitAnswer} Orbit */

const POINTS_PER_LEG = 400;
/** Half the side of the drawing, in its own units. */
const HALF = 150;

/**
 * @param {import("../panel.js").Panel} panel
 * @param {import("../explorer.js").Study} study
 */
export async function drawOrbit(panel, study) {
  const { mode } = study.settings.signal;
  if (!mode) return panel.hide();
  /** @type {GeodesicAnswer} */
  const { orbit } = await panel.call("/geodesic", { orbit: mode.orbit });
  study.orbit = orbit;
  if (mode.r === undefined && mode.rStar === undefined) mode.r = crossedRadius(orbit);
  const sphere = mode.r ?? radiusAt(mode.rStar ?? 0);
  const reach = 1.12 * Math.max(orbit.rMax ?? 3.5 * orbit.rMin, sphere);
  const { t, r, phi } = await outboundLeg(mode.orbit, orbit, 2.5 * reach, POINTS_PER_LEG, panel.signal);
  const scale = HALF / reach;
  /** @param {number} sign */
  const leg = (sign) =>
    svg("polyline", {
      points: r
        .map((radius, i) => [scale * radius * Math.cos(phi[i]), -sign * scale * radius * Math.sin(phi[i])])
        .join(" "),
      fill: "none",
      stroke: sign > 0 ? COLOURS.blue : COLOURS.sky,
      "stroke-width": 2,
    });
  const drawing = svg(
    "svg",
    {
      viewBox: `${-HALF} ${-HALF} ${2 * HALF} ${2 * HALF}`,
      role: "img",
      "aria-label": "The orbit in its plane",
    },
    svg("circle", { r: Math.max(2 * scale, 1), fill: COLOURS.black }),
    svg("circle", {
      r: Math.max(sphere * scale, 0),
      fill: "none",
      stroke: COLOURS.orange,
      "stroke-dasharray": "5 4",
    }),
    leg(-1),
    leg(1),
  );
  const key = `The outbound leg is dark; the dashed sphere has radius ${brief(sphere)}\u00a0M.`;
  const bothLegs = (/** @type {number[]} */ values, sign = -1) => [
    ...values
      .slice(1)
      .map((value) => sign * value)
      .reverse(),
    ...values,
  ];
  const figure = svgFigure("orbit", drawing, [
    ["t / M", bothLegs(t)],
    ["r / M", bothLegs(r, 1)],
    ["φ", bothLegs(phi)],
  ]);
  panel.show((content) => content.append(figure, note(`${describe(orbit)} ${key}`)));
}

/**
 * A round radius that the particle crosses soon after periapsis.
 * @param {Orbit} orbit
 */
function crossedRadius({ rMin, rMax = Infinity }) {
  const gap = Math.min(rMin / 4, (rMax - rMin) / 2);
  return gap > 0 ? Number((rMin + gap).toFixed(Math.max(0, Math.ceil(1 - Math.log10(gap))))) : rMin;
}

/**
 * Points from periapsis to apoapsis, or to the radius `far`, closest where the orbit turns fastest.
 * @param {import("../../src/api/common.js").OrbitRequest} request
 * @param {Orbit} orbit
 * @param {number} far
 * @param {number} count
 * @param {AbortSignal} signal
 */
export async function outboundLeg(request, { rMin, e, omegaR }, far, count, signal) {
  const steps = Array.from({ length: count }, (_, index) => index / (count - 1));
  const end = Math.acosh(Math.sqrt(far / rMin));
  // Kepler's equation spaces the times of a bound orbit.
  const points = omegaR
    ? { t: steps.map((step) => (Math.PI * step - e * Math.sin(Math.PI * step)) / omegaR) }
    : { r: steps.map((step) => rMin * Math.cosh(end * step) ** 2) };
  /** @type {Required<GeodesicAnswer>} */
  const { trajectory } = await compute("/geodesic", { orbit: request, ...points }, signal, () => {});
  return trajectory;
}

/** @param {Orbit} orbit */
function describe({ energy, angularMomentum, rMin, rMax, scatteringAngle = 0 }) {
  const constants = `E = ${brief(energy)}, L = ${brief(angularMomentum)} M`;
  if (rMax) return `${constants}, r from ${brief(rMin)} M to ${brief(rMax)} M.`;
  return `${constants}, deflected by ${brief((scatteringAngle * 180) / Math.PI)}°.`;
}

/**
 * The inverse of r* = r + 2 ln(r/2 − 1), by Newton's method for s = ln(r/2 − 1).
 * @param {number} rStar
 */
function radiusAt(rStar) {
  let s = rStar > 4 ? Math.log(rStar / 2) : rStar / 2 - 1;
  for (let step = 0; step < 8; step++) s -= (Math.exp(s) + s + 1 - rStar / 2) / (Math.exp(s) + 1);
  return 2 + 2 * Math.exp(s);
}
