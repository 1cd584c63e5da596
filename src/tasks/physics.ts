import { multipoleSeconds } from "../core/mode-sum/forecast.js";
import { sumExtended } from "../core/modes/ehs.js";
import { completeMode, fullCutoff, groupTimes, quantitySpectrum } from "../core/modes/mode-plan.js";
import { traceOrbit } from "../core/orbit/trajectory.js";
import { radiationSeconds } from "../core/radiation/fluxes.js";
import { withField, withMaster } from "./named-fields.js";

export const physicsTasks = {
  traceOrbit,
  fullCutoff: withMaster(fullCutoff),
  groupTimes: withMaster(groupTimes),
  quantitySpectrum: withMaster(quantitySpectrum),
  completeMode: withMaster(completeMode),
  sumExtended,
  multipoleSeconds: withField(multipoleSeconds),

  radiationSeconds: withField(radiationSeconds),
};
