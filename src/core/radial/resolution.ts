/** How finely the radial problem is resolved. Three grades only, so that nearby tolerances share cached modes. */

export type Digits = 8 | 12 | 16;

export interface Resolution {
  /** Relative size of what is dropped from each series, rule and window. */
  accuracy: number;
  /** Gauss nodes of a panel: enough for `SOURCE_PANEL_PHASE` radians at this accuracy. */
  nodes: number;
  /** Radians of the free wave across a patch. Rounding grows like e^(half of this). */
  wavePhase: number;
  /** E-folds of growth under the potential barrier across a patch. */
  growth: number;
}

/** Radians of the whole integrand across a panel. */
export const SOURCE_PANEL_PHASE = 24;

export const RESOLUTIONS: Record<Digits, Resolution> = {
  8: { accuracy: 1e-8, nodes: 14, wavePhase: 12, growth: 8 },
  12: { accuracy: 1e-12, nodes: 17, wavePhase: 9, growth: 6 },
  16: { accuracy: 1e-16, nodes: 20, wavePhase: 6, growth: 4 },
};

/** The cheapest grade that leaves three digits to spare. */
export function digitsFor(tolerance: number): Digits {
  return tolerance >= 1e-5 ? 8 : tolerance >= 1e-9 ? 12 : 16;
}
