import type { ColumnReadAs } from "../api/table-format.js";

export type Role = NonNullable<ColumnReadAs["role" | "polar"]>;

/** `other` is known to be none of the roles: an error, a time, a power or an index. */
export type Meaning = Role | "other";

/** In order of precedence: "Re psi(omega)" is a real part, and "psi(omega)" a value. */
const MEANINGS: [Meaning, RegExp][] = [
  ["other", /^(?:err|error|sigma|std|uncertainty|index)$/],
  ["phase", /^(?:phase|phases|arg|argument|angle)$/],
  ["modulus", /^(?:abs|absolute|mag|magnitude|mod|modulus|betrag)$/],
  ["re", /^(?:re|real|reel|reelle|realteil|realpart|repsi|psire)$/],
  ["im", /^(?:im|imag|imaginary|imaginaire|imaginarteil|imagpart|impsi|psiim)$/],
  ["modulus", /^(?:amp|ampl|amplitude|amplitudes)$/],
  ["value", /^(?:psi|ψ|value|values|spectrum|fhat)$/],
  ["omega", /^(?:omega|omegas|momega|m?ω|w|freq|freqs|frequency|frequencies|frequence|frequenz)$/],
  ["other", /^(?:t|time|period|wavelength|power|psd)$/],
];

export function meaningOf(name: string): Meaning | undefined {
  const words = wordsOf(name.replace(/\|.+\|/, " abs "));
  const meanings = MEANINGS.filter(([, pattern]) => words.some((word) => pattern.test(word)));
  const [first, second] = meanings.map(([meaning]) => meaning);
  return first === "re" && second === "im" ? undefined : first;
}

/** Whether a title speaks of the imaginary part before the real part. */
export function mentionsImaginaryFirst(text: string): boolean {
  const meanings = wordsOf(text).map(meaningOf);
  return meanings.includes("im") && meanings.indexOf("im") < meanings.indexOf("re");
}

/** The usual symbols of ω/2π. They have no `Meaning`, because f names the signal too. */
export function isCyclicFrequency(name: string): boolean {
  return wordsOf(name).some((word) => /^(?:m?f|fm|nu|ν|[kmg]?hz)$/.test(word));
}

/** The names of columns that tell one mode from another. */
export function isModeLabel(name: string): boolean {
  return /^(?:l|ℓ|ell|m|emm|lm|mode|multipole|parity|r|r_?star|r\*|radius|label|run|spectrum_?id)$/i.test(
    name,
  );
}

/** Whether a title speaks of a modulus and a phase, and not of a real part. */
export function mentionsPolarForm(text: string): boolean {
  const meanings = wordsOf(text).map(meaningOf);
  return meanings.includes("modulus") && meanings.includes("phase") && !meanings.includes("re");
}

export function wordsOf(name: string): string[] {
  return name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/(?<=[a-z])(?=[A-Zψ])/g, " ")
    .toLowerCase()
    .split(/\P{L}+/u);
}
