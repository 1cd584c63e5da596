/** The scattering angle's correction as the integral of the self-force over both legs. */
import type { Field } from "../mode-sum/field.js";
import type { OrbitPanel, Sample } from "../mode-sum/orbit-integral.js";
import type { Orbit } from "../orbit/orbit.js";
import { panelPoints } from "./panels.js";
import { angleResponse } from "./response.js";

/** The field's components must be Φ, F_t, F_r and F_φ. */
export function forceSample(field: Field, orbit: Orbit, panel: OrbitPanel): Sample {
  const { anomalies, durations } = panelPoints(orbit, panel);
  const responses = angleResponse(
    orbit,
    anomalies.map((x) => orbit.at(x)),
  );
  const factors = (mirror: number): number[][] =>
    responses.map(({ outbound, inbound }, node) =>
      field.components.map(
        ({ timeParity }, c) => durations[node] * (outbound[c] + mirror * timeParity * inbound[c]),
      ),
    );
  return { orbit: orbit.pair, anomalies, factors: { conservative: factors(1), dissipative: factors(-1) } };
}
