/** Tells whether a file holds several spectra, such as one for each mode, and picks the one that is asked for. */
import { Refusal } from "../core/refusal.js";
import type { Entries } from "./entries.js";
import { place, quoted, type Sheet } from "./sheet.js";

/** Shorter runs of ordered frequencies come by chance in a shuffled file. */
const LEAST_ROWS = 4;
/** Two passes over one spectrum are smoother together than apart, or as rough if they are noise. Two spectra are rougher. */
const ROUGHER = 2;
const MOST_LISTED = 6;

/** Indices of entries. */
type Group = number[];

/** The entries of the file's only spectrum, or of the one that `select` names. */
export function selectSpectrum(sheet: Sheet, entries: Entries, select: string | undefined): Group {
  const all = entries.line.map((_, index) => index);
  const labelled = byLabel(entries);
  const groups = labelled ??
    [byRun(entries, all), byRepeat(entries, all)].find((parts) => differ(entries, parts)) ?? [all];
  const starts = new Set(groups.map(([first]) => first));
  for (const [next, fault] of entries.titles) if (next === 0 || !starts.has(next)) throw fault;
  if (select === "all" || (select === undefined && groups.length === 1)) return all;

  const wanted = select?.toLowerCase().replaceAll(" ", "").split(",");
  const matches = groups.filter(([first], order) => {
    const names = [
      String(order + 1),
      ...(entries.label[first]?.toLowerCase().replaceAll(" ", "").split(",") ?? []),
    ];
    return wanted?.every((name) => names.includes(name));
  });
  if (matches.length === 1) return matches[0];
  const listed = groups.slice(0, MOST_LISTED).map(([first], order) => {
    const label = labelled ? `${quoted(entries.label[first])} ` : "";
    return `${order + 1}: ${label}from ${place(sheet, entries.line[first])}`;
  });
  const list = `(${listed.join("; ")}${groups.length > MOST_LISTED ? "; …" : ""})`;
  const cure = `pick one by its number${labelled ? " or its labels" : ""}, as in ?select=1`;
  throw select === undefined
    ? new Refusal(
        "several-spectra",
        "select",
        `The file holds ${groups.length} spectra, such as different modes ${list}; ${cure}. If they are one, add ?select=all.`,
      )
    : new Refusal(
        "bad-select",
        "select",
        `select is ${quoted(select)}, which names ${matches.length} of the file's ${groups.length} spectra ${list}; ${cure}.`,
      );
}

function byLabel({ label }: Entries): Group[] | undefined {
  const groups = new Map<string, Group>();
  label.forEach((text, index) => (groups.get(text) ?? groups.set(text, []).get(text)!).push(index));
  // A column that changes in nearly every row labels nothing.
  return groups.size > 1 && groups.size <= label.length / 2 ? [...groups.values()] : undefined;
}

/** One spectrum after another: a new one starts where ω turns back. */
function byRun({ omega }: Entries, all: Group): Group[] {
  const groups: Group[] = [];
  for (let start = 0, end = 2; start < all.length; start = end, end += 2) {
    const direction = Math.sign(omega[start + 1] - omega[start]);
    while ((omega[end] - omega[end - 1]) * direction > 0) end++;
    if (end - start < LEAST_ROWS) return [];
    groups.push(all.slice(start, end));
  }
  return groups;
}

/** All spectra at one frequency, then all at the next. */
function byRepeat({ omega }: Entries, all: Group): Group[] {
  const count = omega.findIndex((value) => value !== omega[0]);
  const isRegular =
    count > 1 &&
    omega.length >= LEAST_ROWS * count &&
    omega.every((value, index) => value === omega[index - (index % count)]);
  if (!isRegular) return [];
  const groups = Array.from({ length: count }, (): Group => []);
  for (const index of all) groups[index % count].push(index);
  return groups;
}

function differ(entries: Entries, groups: Group[]): boolean {
  if (groups.length < 2) return false;
  const { omega, re, im } = entries;
  const merged = groups.flat().sort((a, b) => omega[a] - omega[b]);
  const conflicts = merged.filter((b, rank) => {
    const a = merged[rank - 1];
    return omega[a] === omega[b] && (re[a] !== re[b] || im[a] !== im[b]);
  });
  if (conflicts.length >= LEAST_ROWS) return true;
  const distinct = merged.filter((index, rank) => omega[index] !== omega[merged[rank - 1]]);
  // Only rows beside one of another group count, so ranges that merely adjoin are one spectrum.
  const owner = new Int32Array(omega.length);
  const apart = new Float64Array(omega.length);
  groups.forEach((group, order) =>
    group.forEach((index, rank) => {
      owner[index] = order;
      apart[index] = offChord(entries, group, Math.max(1, Math.min(group.length - 2, rank)));
    }),
  );
  let [together, alone, count] = [0, 0, 0];
  for (let rank = 1; rank + 1 < distinct.length; rank++) {
    const [before, index, after] = [distinct[rank - 1], distinct[rank], distinct[rank + 1]];
    if (owner[before] === owner[index] && owner[after] === owner[index]) continue;
    together += offChord(entries, distinct, rank);
    alone += Math.max(apart[before], apart[index], apart[after]);
    count++;
  }
  return count >= LEAST_ROWS && together > ROUGHER * alone;
}

/** How far the value at a rank lies from the line through its neighbours. */
function offChord({ omega, re, im }: Entries, group: Group, rank: number): number {
  const [a, b, c] = [group[rank - 1], group[rank], group[rank + 1]];
  const share = (omega[b] - omega[a]) / (omega[c] - omega[a]);
  return Math.hypot(re[b] - re[a] - share * (re[c] - re[a]), im[b] - im[a] - share * (im[c] - im[a]));
}
