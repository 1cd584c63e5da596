import { multipoleSeconds } from "../core/mode-sum/forecast.js";
import { particleModesCost } from "../core/mode-sum/particle-modes.js";
import { sumExtended } from "../core/modes/ehs.js";
import { completeMode, fullCutoff, groupTimes, quantitySpectrum } from "../core/modes/mode-plan.js";
import { traceOrbit } from "../core/orbit/trajectory.js";
import { emissionSeconds } from "../core/radiation/amplitudes.js";
import { radiationSeconds } from "../core/radiation/fluxes.js";
import { strainSize, strainValues } from "../core/radiation/waveform.js";
import { withField, withMaster } from "./named-fields.js";

export const physicsTasks = {
  traceOrbit,
  fullCutoff: withMaster(fullCutoff),
  groupTimes: withMaster(groupTimes),
  quantitySpectrum: withMaster(quantitySpectrum),
  completeMode: withMaster(completeMode),
  sumExtended,
  multipoleSeconds: withField(multipoleSeconds),

  particleModesCost: withField(particleModesCost),
  radiationSeconds: withField(radiationSeconds),
  emissionSeconds: withField(emissionSeconds),
  strainSize,
  strainValues,
};
