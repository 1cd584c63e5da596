/** The scalar's regular field and self-force on both legs. */
import { brief } from "../dom.js";
import { note } from "../panel.js";
import { addPlot, COLOURS } from "../plot.js";
import { outboundLeg } from "./orbit.js";

/** Enough for the eye, and quick. */
const TOLERANCE = 1e-3;
const POINTS_PER_LEG = 20;
/** How far out a scattering orbit is followed, in periapsis radii. The force falls like 1/r³. */
const REACH = 4;

/**
 * @param {import("../panel.js").Panel} panel
 * @param {import("../explorer.js").Study} study
 */
export async function drawForce(panel, { settings, orbit }) {
  const { mode } = settings.signal;
  if (!mode || !orbit || !settings.force) return panel.hide();
  const leg = await outboundLeg(mode.orbit, orbit, REACH * orbit.rMin, POINTS_PER_LEG, panel.signal);
  const later = leg.t.slice(1).map((time) => Number(time.toPrecision(4)));
  const times = [...later.map((time) => -time).reverse(), 0, ...later];
  const { t, r, total, errorEstimate } = await panel.call("/self-force", {
    orbit: mode.orbit,
    t: times,
    tolerance: TOLERANCE,
  });
  /** @param {number[]} values */
  const perRadius = (values) => values.map((value, index) => value / r[index]);
  const error = Math.max(...errorEstimate.Ft, ...errorEstimate.Fr, ...perRadius(errorEstimate.Fphi));
  const curves = [
    { label: "F_t", values: total.Ft, colour: COLOURS.blue },
    { label: "F_r", values: total.Fr, colour: COLOURS.red },
    { label: "F_φ / r", values: perRadius(total.Fphi), colour: COLOURS.green },
  ];
  panel.show((content) => {
    const field = { label: "Φ^R", values: total.regularField, colour: COLOURS.purple };
    addPlot(content, {
      x: t,
      xLabel: "t / M",
      yLabel: "regular field in q/M",
      curves: [field],
      points: true,
    });
    addPlot(content, { x: t, xLabel: "t / M", yLabel: "force in q²/M²", curves, points: true });
    content.append(note(`Periapsis is at t = 0. The force's largest error estimate is ${brief(error, 2)}.`));
  });
}
