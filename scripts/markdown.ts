/** Tables for the docs, on standard output. */

export function brief(value: number): string {
  return value.toExponential(0);
}

export function row(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function header(...cells: string[]): void {
  console.log();
  row(...cells);
  row(...cells.map(() => "---"));
}
