import type { Warning } from "../core/refusal.js";
import type { ReadAs } from "./table-format.js";

/** A spectrum that has been read and stored. */
export interface UploadAnswer {
  /** A hash of the numbers. Give it as `spectrum: {id}` in other requests. */
  id: string;
  /**
   * Count of frequencies.
   * @isInt
   */
  rows: number;
  /** Lowest frequency, in the file's unit (1/M for a mode). */
  omegaMin: number;
  /** Highest frequency, in the file's unit (1/M for a mode). */
  omegaMax: number;
  /** How the file was read. */
  readAs: ReadAs;
  /** What to know before trusting that reading. */
  warnings: Warning[];
}

/** The numbers of an uploaded spectrum. */
export interface StoredSpectrum {
  /** Frequencies, ascending, in the file's unit (1/M for a mode). */
  omega: number[];
  /** Real parts, in the file's unit. */
  re: number[];
  /** Imaginary parts, in the file's unit. */
  im: number[];
}

/** A stored spectrum, without its numbers. */
export interface SpectrumEntry {
  /** From the upload. */
  id: string;
  /**
   * Count of frequencies.
   * @isInt
   */
  rows: number;
  /**
   * What it takes on the disk, in bytes.
   * @isLong
   */
  bytes: number;
  /** When it was last uploaded, in ISO 8601 (UTC). */
  uploadedAt: string;
}

/** The stored spectra. */
export interface SpectrumList {
  /** Newest first. */
  spectra: SpectrumEntry[];
  /**
   * What they take on the disk together, in bytes.
   * @isLong
   */
  bytes: number;
  /**
   * The limit on that, in bytes. An upload that would pass it gets 507.
   * @isLong
   */
  maxBytes: number;
}
