/** What a file says about the units of its frequencies and phases. */
import type { PhaseUnit, TableOptions } from "../api/table-format.js";
import { Refusal, type Warning } from "../core/refusal.js";
import { isCyclicFrequency, wordsOf } from "./column-names.js";
import type { Column } from "./header.js";
import { fileRefusal, quoted, type Sheet } from "./sheet.js";

const CYCLES = /hz(?![a-z])|hertz|cycle|\bcps\b|\brpm\b|\/\s*\(?\s*2\s*\*?\s*(?:\\?pi|π)/i;
const ANGULAR = /omega|ω|angular|pulsation|kreis|(?<![a-z])(?:w|rad|radians?)(?![a-z])/i;
const DEGREES = /(?<![a-z])deg(?:rees?)?(?![a-z])|°/i;
const RADIANS = /(?<![a-z])rad(?:ians?)?(?![a-z/])/i;
const TURNS = /cycle|turn|(?:\/|units of)\s*\(?\s*2?\s*\*?\s*(?:\\?pi|π)/i;
/** A logarithm, a root or a square of the quantity itself, not of its unit. */
const FUNCTION = /(?<![a-z])(?:log|ln|lg|sqrt|squared?|db)(?![a-z])|(?:\^|\*\*)\s*2|²/i;
/** "2Mω" or "ω/Ω", but not "ω/M⁻¹". */
const RESCALED = /^\d[\d.\s*]*m?[\s*]*(?:omega|ω|w)|(?:omega|ω|w)\s*\/\s*(?!\(?(?:1|m|rad|s)\b)/i;
/** Wrapped phases in radians stay below this, printed with few digits. */
const FULL_TURN = 6.3;

/** Refuses a first column that says that it is not ω, and warns of one that may not be. */
export function frequencyWarnings(
  { label = "" }: Column,
  sheet: Sheet,
  { frequency }: TableOptions,
): Warning[] {
  if (frequency) return [];
  const cure =
    "add ?frequency=cycles to multiply it by 2π (the values stay as they are), or ?frequency=angular if it is ω itself";
  const isAngular = ANGULAR.test(label) && !CYCLES.test(label);
  if (FUNCTION.test(label)) {
    const detail = `The file's column ${quoted(label)} is a function of the angular frequency; write ω there, or add ?frequency=angular if it is ω itself.`;
    throw new Refusal("frequency-unit", "frequency", detail);
  }
  if (CYCLES.test(label) || (!isAngular && isCyclicFrequency(label))) {
    const detail = `The file's column ${quoted(label)} counts cycles, where the angular frequency ω is expected; ${cure}.`;
    throw new Refusal("frequency-unit", "frequency", detail);
  }
  const lines = sheet.headings.map(({ text }) => text);
  const isVague = (text: string): boolean => wordsOf(text).some((word) => word.startsWith("freq"));
  const doubtful =
    lines.find((text) => CYCLES.test(text)) ??
    (RESCALED.test(label) ? label : undefined) ??
    (lines.some((text) => ANGULAR.test(text)) ? undefined : [label, ...lines].find(isVague));
  if (doubtful === undefined) return [];
  const message = `The frequencies were read as the angular frequency ω, which ${quoted(doubtful)} leaves in doubt. If they are in Hz or cycles, ${cure}.`;
  return [{ code: "frequency-unit", message }];
}

/** The unit that the option or the file names, or radians if no phase is too large for that to be the natural reading. */
export function phaseUnit(
  [, modulus, phase]: Column[],
  sheet: Sheet,
  options: TableOptions,
  largestPhase: number,
): PhaseUnit {
  if (options.phase) return options.phase;
  const [size = "", label = ""] = [modulus.label, phase.label];
  if (FUNCTION.test(size) || TURNS.test(label) || modulus.numbers.some((value) => value < 0)) {
    throw fileRefusal(
      "ambiguous-layout",
      `The file's columns ${quoted(size)} and ${quoted(label)} are not a plain modulus and phase; write those, or re and im. ` +
        "If they are, add ?phase=radians or ?phase=degrees.",
    );
  }
  const aboutPhase = sheet.headings
    .map(({ text }) => text)
    .filter((text) => /phase|arg|angle|unit/i.test(text));
  for (const text of [label, ...aboutPhase]) {
    if (DEGREES.test(text)) return "degrees";
    if (RADIANS.test(text)) return "radians";
  }
  if (largestPhase <= FULL_TURN && !sheet.headings.some(({ text }) => DEGREES.test(text))) return "radians";
  throw new Refusal(
    "phase-unit",
    "phase",
    `The file's column ${quoted(label)} reaches ${largestPhase}, and could be in degrees or radians; add ?phase=degrees or ?phase=radians.`,
  );
}
