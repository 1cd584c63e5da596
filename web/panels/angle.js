/** The self-force's correction to the scattering angle. It is slow, so it waits for a button. */
import { brief, html } from "../dom.js";
import { note, table } from "../panel.js";

/** @typedef {import("../panel.js").Panel} Panel */

const TOLERANCES = ["0.1", "0.01", "0.001"];
const PARTS = /** @type {const} */ (["conservative", "dissipative", "total"]);

/**
 * @param {Panel} panel
 * @param {import("../explorer.js").Study} study
 */
export async function drawAngle(panel, { settings: { signal, field }, orbit }) {
  if (!signal.mode || !orbit) return panel.hide();
  if (orbit.kind === "bound")
    return panel.explain("A bound orbit never leaves, so it has no scattering angle.");
  const request = { orbit: signal.mode.orbit, field };
  const tolerance = document.createElement("select");
  tolerance.append(...TOLERANCES.map((text) => new Option(text)));
  /** @returns {Promise<void>} */
  const onclick = async () => {
    const outcome = await compute(panel, { ...request, tolerance: Number(tolerance.value) });
    if (!panel.signal.aborted) panel.show((content) => content.append(...outcome, controls));
  };
  const label = html("label", {}, html("span", {}, "Tolerance"), tolerance);
  const button = html("button", { onclick }, "Compute the angle");
  const controls = html("div", { className: "controls" }, label, button);
  const cost = field === "gravity" ? "from ten seconds to minutes" : "some seconds";
  panel.show((content) =>
    content.append(note(`For the field “${field}”, the self-force's correction takes ${cost}.`), controls),
  );
}

/**
 * Shows the job's progress and a way to stop it. Returns what to show once it has ended.
 * @param {Panel} panel
 * @param {{orbit: object, field: string, tolerance: number}} request
 */
async function compute(panel, request) {
  const stop = new AbortController();
  const progress = html("progress", { value: 0, ariaLabel: "Progress of the angle" });
  panel.forget();
  panel.show((content) => content.append(progress, html("button", { onclick: () => stop.abort() }, "Stop")));
  const signal = AbortSignal.any([panel.signal, stop.signal]);
  try {
    /** @type {import("../../src/api/physics.js").ScatteringAngleAnswer} */
    const answer = await panel.call("/scattering-angle", request, signal, (part) => (progress.value = part));
    const unit = request.field === "gravity" ? "μ/M" : "q²/(μM)";
    const rows = PARTS.map((part) => [part, brief(answer[part], 6), brief(answer.errorEstimate, 2)]);
    return [
      table(["Correction", `In radians × ${unit}`, "Error estimate"], rows),
      note(`At fixed speed and impact parameter. The geodesic's angle is ${brief(answer.geodesic, 6)}.`),
    ];
  } catch (error) {
    if (signal.aborted) return [note("Stopped.")];
    return [html("p", { className: "error", role: "alert" }, /** @type {Error} */ (error).message)];
  }
}
