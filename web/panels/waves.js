/** The gravitational waveform, and what either field radiates. */
import { brief } from "../dom.js";
import { note } from "../panel.js";
import { addPlot, COLOURS } from "../plot.js";

/** Enough for the eye, and quick. */
const TOLERANCE = 1e-3;
const TIME_STEPS = 400;
/** The waveform's reach on each side of periapsis, in the time that a radian takes there. */
const REACH = { scattering: 10, bound: 20 };

/**
 * @param {import("../panel.js").Panel} panel
 * @param {import("../explorer.js").Study} study
 */
export async function drawWaveform(panel, { settings, orbit }) {
  const { mode } = settings.signal;
  if (!mode || !orbit || !settings.waves) return panel.hide();
  const { kind, rMin, energy, angularMomentum } = orbit;
  const radian = (energy * rMin ** 2) / (angularMomentum * (1 - 2 / rMin));
  const to = Number((REACH[kind] * radian).toPrecision(2));
  /** @type {Required<import("../../src/api/waveform.js").WaveformAnswer>} */
  const { u, modes, errorEstimate } = await panel.call("/waveform", {
    orbit: mode.orbit,
    u: { from: -to, to, step: (2 * to) / TIME_STEPS },
    modes: [2, 0].map((m) => ({ l: 2, m })),
    tolerance: TOLERANCE,
  });
  const curves = [
    { label: "Re h₂₂", values: modes[0].value.re, colour: COLOURS.blue },
    { label: "Im h₂₂", values: modes[0].value.im, colour: COLOURS.orange },
    { label: "h₂₀", values: modes[1].value.re, colour: COLOURS.green },
  ];
  panel.show((content) => {
    addPlot(content, { x: u, xLabel: "u / M", yLabel: "r h / μ", curves });
    content.append(
      note(`The strain at infinity, in retarded time. The error estimate is ${brief(errorEstimate, 2)}.`),
    );
  });
}

/**
 * @param {import("../panel.js").Panel} panel
 * @param {import("../explorer.js").Study} study
 */
export async function drawRadiation(panel, { settings: { signal, waves, field }, orbit }) {
  if (!signal.mode || !orbit || !waves) return panel.hide();
  /** @type {import("../../src/api/radiation.js").RadiationAnswer} */
  const answer = await panel.call("/radiation", { orbit: signal.mode.orbit, field, tolerance: TOLERANCE });
  const { spectrum, perL } = answer;
  const square = field === "gravity" ? "μ²" : "q²";
  const axes = spectrum
    ? { x: spectrum.omega, xLabel: "Mω", yLabel: `dE/dω in ${square}` }
    : { x: perL.l, xLabel: "ℓ", yLabel: `energy flux in ${square}/M²`, points: true };
  const { infinity, horizon } = spectrum ?? perL;
  const curves = [
    { label: "to infinity", values: infinity, colour: COLOURS.blue },
    { label: "into the hole", values: horizon, colour: COLOURS.black },
  ];
  const totals = [
    describe("Energy", answer.energy, `${square}/M`),
    describe("Angular momentum", answer.angularMomentum, square),
    describe("Energy flux", answer.energyFlux, `${square}/M²`),
    describe("Angular momentum flux", answer.angularMomentumFlux, `${square}/M`),
  ];
  panel.show((content) => {
    addPlot(content, { ...axes, curves, log: !spectrum });
    content.append(...totals.flat());
  });
}

/**
 * @param {string} name
 * @param {import("../../src/api/radiation.js").RadiatedAmount | undefined} amount
 * @param {string} unit
 */
function describe(name, amount, unit) {
  if (!amount) return [];
  return [note(`${name}: ${brief(amount.total, 6)} ± ${brief(amount.errorEstimate, 2)} ${unit} in all.`)];
}
