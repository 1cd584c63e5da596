/** The tasks that are cached on disk and sent to other machines. What this file imports sets the numerics version. */
import { masterOf, masterWith } from "../core/fields/index.js";
import { largeLSeries } from "../core/mode-sum/large-l-series.js";
import { multipoleAtParticle } from "../core/mode-sum/multipole.js";
import { modesAtParticle } from "../core/mode-sum/particle-modes.js";
import { frequencyModes, type ModeBlock } from "../core/modes/frequency-modes.js";
import { type HomogeneousInput, homogeneousSolutions } from "../core/modes/homogeneous.js";
import type { Parity } from "../core/modes/master-function.js";
import { lossScales, radiatedMultipole } from "../core/radiation/fluxes.js";
import { multipoleStrain } from "../core/radiation/strain.js";
import { withField } from "./named-fields.js";

export const blockTasks = {
  frequencyModes: (block: Omit<ModeBlock, "master"> & { field: string }) =>
    frequencyModes({ ...block, master: masterOf(block) }),
  homogeneousSolutions: (block: Omit<HomogeneousInput, "master"> & { field: string; parity: Parity }) =>
    homogeneousSolutions({ ...block, master: masterWith(block) }),
  multipoleAtParticle: withField(multipoleAtParticle),
  largeLSeries: withField(largeLSeries),
  modesAtParticle: withField(modesAtParticle),
  lossScales: withField(lossScales),
  radiatedMultipole: withField(radiatedMultipole),
  multipoleStrain: withField(multipoleStrain),
};
