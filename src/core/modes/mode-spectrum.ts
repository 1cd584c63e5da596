/** Turns solved frequency modes into a `Spectrum`. */
import { checkpoint } from "../checkpoint.js";
import type { Lattice, Spectrum } from "../fourier/spectrum.js";
import { gaussLegendre, interpolationRow } from "../numerics/gauss-legendre.js";
import {
  FREQUENCY_NODES,
  type FrequencyGrid,
  type FrequencyPanel,
  harmonicAt,
  harmonicRange,
  INTEGRATED_PHASE,
  INTERPOLATED_PHASE,
} from "./frequency-grid.js";
import { ENTRY } from "./greens-function.js";

/** Modes that were solved on a grid. */
export interface SolvedModes {
  grid: FrequencyGrid;
  /** For each batch, the entries of its frequencies. */
  entries: Float64Array[];
  omegaMax: number;
}

export interface Wanted {
  /** ψ, or ∂ψ/∂r*. */
  column: "psi" | "slope";
  /** The times of the crossings. */
  jumps: number[];
  /** The largest |t| that the rule must serve. */
  reach: number;
}

export function spectrumOf({ grid, entries, omegaMax }: SolvedModes, wanted: Wanted): Spectrum {
  return "panels" in grid
    ? spectrumOfPanels(grid.panels, entries, { ...wanted, omegaMax })
    : spectrumOfHarmonics(grid.lattice, grid.harmonics, entries, { ...wanted, omegaMax });
}

/** The rules into which a panel splits so that e^(−iωt) times its interpolant is integrated to rounding. */
export function piecesOf({ from, to }: FrequencyPanel, reach: number): number {
  return Math.ceil(((to - from) * reach + INTERPOLATED_PHASE) / INTEGRATED_PHASE);
}

/** The panels double as an interpolant, so any cut-off and any reach come from the same modes. */
function spectrumOfPanels(
  panels: FrequencyPanel[],
  entries: Float64Array[],
  wanted: Wanted & { omegaMax: number },
): Spectrum {
  const { reach } = wanted;
  const pieces = panels.map(({ from, to }) => piecesOf({ from, to: Math.min(to, wanted.omegaMax) }, reach));
  const half = FREQUENCY_NODES * pieces.reduce((sum, count) => sum + count, 0);
  const spectrum = emptySpectrum(2 * half, wanted);
  const rule = gaussLegendre(FREQUENCY_NODES);
  const columns = COLUMNS[wanted.column];
  const row = new Float64Array(FREQUENCY_NODES);
  let above = half;
  panels.forEach(({ from, to }, index) => {
    const width = (Math.min(to, wanted.omegaMax) - from) / pieces[index];
    const asSolved = width === to - from;
    for (let piece = 0; piece < pieces[index]; piece++) {
      if (!asSolved) checkpoint();
      for (let i = 0; i < FREQUENCY_NODES; i++, above++) {
        const omega = from + width * piece + (width / 2) * (1 + rule.nodes[i]);
        const below = 2 * half - 1 - above;
        spectrum.omega[above] = omega;
        spectrum.omega[below] = -omega;
        spectrum.weight[above] = spectrum.weight[below] = (width / 2) * rule.weights[i];
        if (asSolved) row[i] = 1;
        else interpolationRow(rule, (2 * (omega - from)) / (to - from) - 1, row);
        for (let j = asSolved ? i : 0, end = asSolved ? i + 1 : FREQUENCY_NODES; j < end; j++) {
          addEntry(spectrum, above, row[j], entries[index], FREQUENCY_NODES + j, columns);
          addEntry(spectrum, below, row[j], entries[index], FREQUENCY_NODES - 1 - j, columns);
        }
      }
    }
  });
  return spectrum;
}

function spectrumOfHarmonics(
  lattice: Lattice,
  batches: number[][],
  entries: Float64Array[],
  wanted: Wanted & { omegaMax: number },
): Spectrum {
  const [lowest, highest] = harmonicRange(lattice, wanted.omegaMax);
  const outermost = batches[batches.length - 1];
  const first = Math.max(lowest, outermost[0]);
  const last = Math.min(highest, outermost[outermost.length - 1]);
  const spectrum = { ...emptySpectrum(Math.max(0, last - first + 1), wanted), lattice };
  const columns = COLUMNS[wanted.column];
  spectrum.weight.fill(lattice.spacing);
  batches.forEach((batch, index) => {
    batch.forEach((n, i) => {
      if (n < first || n > last) return;
      spectrum.omega[n - first] = harmonicAt(lattice, n);
      addEntry(spectrum, n - first, 1 / lattice.spacing, entries[index], i, columns);
    });
  });
  return spectrum;
}

interface Columns {
  value: number;
  noise: number;
}

const COLUMNS: Record<Wanted["column"], Columns> = {
  psi: { value: ENTRY.psi, noise: ENTRY.psiNoise },
  slope: { value: ENTRY.slope, noise: ENTRY.slopeNoise },
};

function addEntry(
  spectrum: Spectrum,
  node: number,
  factor: number,
  entries: Float64Array,
  entry: number,
  columns: Columns,
): void {
  spectrum.re[node] += factor * entries[entry * ENTRY.size + columns.value];
  spectrum.im[node] += factor * entries[entry * ENTRY.size + columns.value + 1];
  spectrum.noise[node] += Math.abs(factor) * entries[entry * ENTRY.size + columns.noise];
}

function emptySpectrum(length: number, { omegaMax, jumps }: Pick<Spectrum, "omegaMax" | "jumps">): Spectrum {
  const [omega, weight, re, im, noise] = Array.from({ length: 5 }, () => new Float64Array(length));
  return { omega, weight, re, im, noise, omegaMax, jumps };
}
