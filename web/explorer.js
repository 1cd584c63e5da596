/** Wires the form to the panels. */
import { copy } from "./clipboard.js";
import { forgetOutdated } from "./defaults.js";
import { find, html } from "./dom.js";
import { readFile } from "./file.js";
import {
  applyQuery,
  clearErrors,
  form,
  input,
  readQuery,
  showBesideField,
  showRelevantFields,
} from "./form.js";
import { Panel } from "./panel.js";
import { drawAngle } from "./panels/angle.js";
import { drawForce } from "./panels/force.js";
import { drawMethods } from "./panels/methods.js";
import { drawOrbit } from "./panels/orbit.js";
import { drawSpectrum } from "./panels/spectrum.js";
import { drawSurface } from "./panels/surface.js";
import { drawRadiation, drawWaveform } from "./panels/waves.js";
import { Problem } from "./service.js";
import { readSettings } from "./settings.js";

/**
 * What the panels of one run share. Each adds what later ones need.
 * @typedef {object} Study
 * @property {import("./settings.js").Settings} settings
 * @property {import("../src/api/orbit.js").OrbitAnswer} [orbit]
 * @property {import("../src/api/reconstruct.js").IntervalAnswer} [gegenbauer]
 * @property {(degree: number, lambda: number) => void} retune Runs again with these parameters.
 */

const PANELS = {
  orbit: drawOrbit,
  methods: drawMethods,
  spectrum: drawSpectrum,
  surface: drawSurface,
  force: drawForce,
  angle: drawAngle,
  waveform: drawWaveform,
  radiation: drawRadiation,
};
/**
 * A computed spectrum waits for the cut-off that the methods choose. A file's shows even if they fail.
 * @type {Record<"computed" | "file", (keyof PANELS)[]>}
 */
const ORDER = {
  computed: ["orbit", "angle", "waveform", "radiation", "force", "methods", "spectrum", "surface"],
  file: ["orbit", "angle", "waveform", "radiation", "force", "spectrum", "methods", "surface"],
};

const status = find("#status", HTMLElement);
const progress = find("progress", HTMLProgressElement);
const cancel = find("#cancel", HTMLButtonElement);
/** @type {Set<string>} The fields edited since the last run. */
const edited = new Set();
let running = new AbortController();

async function run() {
  running.abort();
  const controller = (running = new AbortController());
  clearErrors();
  edited.clear();
  for (const section of document.querySelectorAll(".panel")) section.classList.add("stale");
  cancel.disabled = false;
  progress.value = 0;
  const outcome = await drawPanels(controller.signal).catch((error) => {
    if (controller.signal.aborted) return "Cancelled.";
    return error instanceof Problem && showBesideField(error)
      ? "Stopped: see the form."
      : String(error.message);
  });
  if (controller !== running) return;
  status.textContent = outcome;
  cancel.disabled = true;
}

/** @param {AbortSignal} signal */
async function drawPanels(signal) {
  status.textContent = "Reading…";
  if (!input("file").disabled) await readFile(signal);
  const query = readQuery();
  history.replaceState(null, "", `?${query}`);
  /** @type {Study} */
  const study = { settings: readSettings(query), retune };
  const steps = study.settings.signal.spectrum ? ORDER.file : ORDER.computed;
  let outcome = "Done.";
  for (const [step, id] of steps.entries()) {
    /** @param {number} fraction */
    const advance = (fraction) =>
      void (progress.value = Math.max(progress.value, (step + fraction) / steps.length));
    const panel = new Panel(id, signal, advance);
    status.textContent = `${panel.title}…`;
    try {
      await PANELS[id](panel, study);
    } catch (error) {
      // Every panel needs the token and the orbit. Otherwise each fails alone.
      if (signal.aborted || !(error instanceof Problem) || error.status === 401 || id === "orbit")
        throw error;
      if (id === "methods") showBesideField(error);
      panel.show((content) =>
        content.append(html("p", { className: "error", role: "alert" }, error.message)),
      );
      outcome = "Done, but not every panel could be drawn.";
    }
    advance(1);
  }
  return outcome;
}

/** @type {Study["retune"]} */
function retune(degree, lambda) {
  input("degree").value = String(degree);
  input("lambda").value = String(lambda);
  run();
}

function startOnNewFile() {
  applyQuery(new URLSearchParams({ source: "file", id: "", columns: "", jumps: "" }));
  forgetOutdated(new Set(["file"]));
  run();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  run();
});
form.addEventListener("change", ({ target }) => {
  showRelevantFields();
  if (target === input("file")) startOnNewFile();
});
form.addEventListener("input", ({ target }) => {
  edited.add(/** @type {HTMLInputElement} */ (target).name);
  forgetOutdated(edited);
});
cancel.addEventListener("click", () => running.abort());
find("#share", HTMLButtonElement).addEventListener("click", () => copy(`${location.origin}/?${readQuery()}`));

addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dragging");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  input("file").files = event.dataTransfer.files;
  startOnNewFile();
});

const link = new URLSearchParams(location.search);
applyQuery(link);
forgetOutdated(new Set(link.keys()));
run();
