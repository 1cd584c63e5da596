/** The modulus of the spectrum, on a logarithmic scale. */
import { note } from "../panel.js";
import { addPlot, COLOURS, moduli } from "../plot.js";
import { get } from "../service.js";
import { vanishing } from "../settings.js";

/** @typedef {import("../panel.js").Panel} Panel */
/** @typedef {{x: number[], curves: import("../plot.js").Curve[], remark: string}} Spectrum */

const FREQUENCIES = 600;

/**
 * @param {Panel} panel
 * @param {import("../explorer.js").Study} study
 */
export async function drawSpectrum(panel, { settings, orbit, gegenbauer }) {
  const { mode, spectrum } = settings.signal;
  if (vanishing(settings.signal) || orbit?.e === 0) return panel.hide();
  const cutoff = gegenbauer?.parameters.omegaMax ?? 1;
  let found;
  if (mode && orbit) found = await modeSpectrum(panel, mode, orbit, cutoff);
  else if (spectrum) found = await storedSpectrum(panel, String(spectrum.id));
  else found = toySpectrum(cutoff);
  const { remark, ...lines } = found;
  panel.show((content) => {
    addPlot(content, {
      ...lines,
      xLabel: "Mω",
      yLabel: "modulus",
      log: true,
      points: orbit?.kind === "bound",
    });
    content.append(note(remark));
  });
}

/**
 * @param {Panel} panel
 * @param {import("../../src/api/common.js").ModeRequest} mode
 * @param {import("../../src/api/orbit.js").OrbitAnswer} constants
 * @param {number} cutoff
 * @returns {Promise<Spectrum>}
 */
async function modeSpectrum(panel, { orbit, l, m, r, rStar }, { omegaR, omegaPhi = 0 }, cutoff) {
  // With m = 0 the negative frequencies mirror the positive ones.
  const from = m === 0 ? 0 : -cutoff;
  let grid;
  if (omegaR) {
    const [least, most] = [from, cutoff].map((omega) => Math.round((omega - m * omegaPhi) / omegaR));
    grid = { n: { from: least, to: most, step: Math.ceil((most - least + 1) / FREQUENCIES) } };
  } else {
    grid = { omega: { from, to: cutoff, step: Number(((cutoff - from) / FREQUENCIES).toPrecision(1)) } };
  }
  /** @type {import("../../src/api/modes.js").ModesAnswer} */
  const { omega, psi, dpsiDrStar } = await panel.call("/modes", { orbit, l, m, r, rStar, ...grid });
  return {
    x: omega,
    curves: [
      { label: "|ψ|", values: moduli(psi), colour: COLOURS.blue },
      { label: "|∂ψ/∂r*|", values: moduli(dpsiDrStar), colour: COLOURS.orange },
    ],
    remark: "The slow decay comes from the jumps where the particle crosses the sphere.",
  };
}

/**
 * @param {Panel} panel
 * @param {string} id
 * @returns {Promise<Spectrum>}
 */
async function storedSpectrum(panel, id) {
  /** @type {import("../../src/api/spectra.js").StoredSpectrum} */
  const stored = await get(`/spectra/${encodeURIComponent(id)}`, panel.signal);
  const curves = [{ label: "|f(ω)|", values: moduli(stored), colour: COLOURS.blue }];
  return { x: stored.omega, curves, remark: `The ${stored.omega.length} rows of the file.` };
}

/**
 * @param {number} cutoff
 * @returns {Spectrum}
 */
function toySpectrum(cutoff) {
  const x = Array.from({ length: FREQUENCIES + 1 }, (_, index) => (cutoff * index) / FREQUENCIES);
  // |3/(1 − iω) − 2/(2 + iω)| / 2π
  const values = x.map(
    (omega) => Math.hypot(4, 5 * omega) / (2 * Math.PI * Math.hypot(1, omega) * Math.hypot(2, omega)),
  );
  const remark = "The transform of 3 exp(−t) after t = 0 and −2 exp(2t) before.";
  return { x, curves: [{ label: "|f(ω)|", values, colour: COLOURS.blue }], remark };
}
