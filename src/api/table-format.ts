/** What stands between the cells of a text table. `whitespace` is any run of spaces and tabs. */
export type Separator = "comma" | "semicolon" | "tab" | "pipe" | "whitespace";

/** What stands between the whole and the fractional part of a number. */
export type DecimalMark = "point" | "comma";

/** What the column of frequencies holds: ω itself, or ω/2π, as in Hz. */
export type FrequencyKind = "angular" | "cycles";

/** The unit of a column of phases. */
export type PhaseUnit = "radians" | "degrees";

/** Query parameters that settle how an ambiguous file is read. Most files need none. */
export interface TableOptions {
  /** The columns that hold ω, re and im (or ω and a complex value), by name or by number from 1: `2,3,4`. */
  columns?: string;
  /** What stands between the cells of a text table. */
  separator?: Separator;
  /** The decimal mark of the numbers. */
  decimal?: DecimalMark;
  /**
   * Count of lines to pass over at the top of a text table. A row of numbers right after them is data.
   * @isInt
   * @minimum 0
   */
  skipLines?: number;
  /** With `cycles` the frequencies are multiplied by 2π, and the values stay as they are. */
  frequency?: FrequencyKind;
  /** Says that the two columns after ω are the modulus A and the phase φ of A e^(iφ), with φ in this unit. */
  phase?: PhaseUnit;
  /** One of several spectra in the file: its number from 1, or its labels, as in `l=2,m=2`. `all` merges them. */
  select?: string;
}

/** A column that was read. */
export interface ColumnReadAs {
  /** What it was taken to hold: the frequency, a real or an imaginary part, or else the complex value. */
  role: "omega" | "re" | "im" | "value";
  /** Which of the two it holds, if the value is given by its modulus and phase. */
  polar?: "modulus" | "phase";
  /**
   * Its position, counted from 1.
   * @isInt
   */
  number: number;
  /** Its name in the file, if it has one. */
  name?: string;
}

/** How a file was read. */
export interface ReadAs {
  /** The kind of file: a text table, JSON, or a Wolfram Language list. */
  format: "text" | "json" | "wolfram";
  /** The text encoding. */
  encoding: "utf-8" | "utf-16le" | "utf-16be" | "latin1";
  /** What stands between the cells; for a text table only. */
  separator?: Separator;
  /** The decimal mark of the numbers. */
  decimal: DecimalMark;
  /** The columns that were read. All others were ignored. */
  columns: ColumnReadAs[];
  /**
   * Number of the line that names the columns, counted from 1, if there is one.
   * @isInt
   */
  headerLine?: number;
  /**
   * Number of the first line of data, counted from 1; not for JSON.
   * @isInt
   */
  firstDataLine?: number;
  /**
   * Count of rows that were dropped because they repeat another exactly.
   * @isInt
   */
  repeatedRows: number;
  /** Whether the rows had to be sorted by ω. */
  sorted: boolean;
}
