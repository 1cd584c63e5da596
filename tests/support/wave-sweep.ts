/** The reference cases of waves.json that take seconds. */
export const SLOW_WAVE_CASES = /^radiation|^the two polarisations|^weak field|r = 300/;
