import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { TableOptions } from "../../src/api/table-format.js";
import { Refusal } from "../../src/core/refusal.js";
import { readTable } from "../../src/formats/read-table.js";

const sample = (name: string) => readFileSync(new URL(`../fixtures/samples/${name}`, import.meta.url));
const read = (file: string | Buffer, options?: TableOptions) =>
  readTable({ bytes: Buffer.from(file), options });

function rows(file: string | Buffer, options?: TableOptions) {
  const { omega, re, im } = read(file, options).table;
  return Array.from(omega, (value, index) => [value, re[index], im[index]]);
}

function refusal(file: string | Buffer, options?: TableOptions) {
  try {
    return `read as ${JSON.stringify(rows(file, options))}`;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return `${error.code}: ${error.message}`;
  }
}

const CLEAN = [
  [0, 1.5, -2],
  [0.25, 3, 0.004],
];

describe("the sample files", () => {
  test.each(["numpy-complex.txt", "fortran.dat", "spreadsheet.csv", "unordered.tsv"])(
    "%s gives the same bits as the plain file",
    (name) => {
      expect(read(sample(name)).table).toEqual(read(sample("plain.csv")).table);
    },
  );

  test("Mathematica's export agrees with the plain file to its sixteen digits", () => {
    const plain = rows(sample("plain.csv")).flat();
    const errors = rows(sample("mathematica.csv"))
      .flat()
      .map((value, index) => Math.abs(value - plain[index]) / (Math.abs(plain[index]) || 1));
    expect(errors).toHaveLength(63);
    expect(Math.max(...errors)).toBeLessThan(1e-15);
  });

  test("the answer says how a file was read", () => {
    expect(read(sample("spreadsheet.csv")).readAs).toMatchObject({
      separator: "semicolon",
      decimal: "comma",
    });
    expect(read(sample("unordered.tsv")).readAs).toEqual({
      format: "text",
      encoding: "utf-8",
      separator: "tab",
      decimal: "point",
      columns: [
        { role: "omega", number: 4, name: "omega" },
        { role: "re", number: 3, name: "Re" },
        { role: "im", number: 1, name: "Im" },
      ],
      headerLine: 2,
      firstDataLine: 3,
      repeatedRows: 1,
      sorted: true,
    });
  });
});

describe("ordinary files give the clean numbers and no warning", () => {
  test.each(
    Object.entries({
      "old Mac line ends": "0 1.5 -2\r0.25 3 0.004\r",
      "a code fence": "```csv\nomega,re,im\n0,1.5,-2\n0.25,3,0.004\n```\n",
      "a Markdown table": "| ω | Re ψ | Im ψ |\n|---|---|---|\n| 0 | 1.5 | -2 |\n| 0.25 | 3 | 0.004 |",
      "Excel's separator line": "sep=;\nomega;re;im;\n0;1,5;-2;\n0,25;3;4,0E-03;\n;;;\n",
      "export details": "Exported,2024-05-01\nRows,2\n\nomega,re,im\n0,1.5,-2\n0.25,3,0.004",
      "a title with numbers": "Mode l = 10, m = 0 at r = 4.5\n0 1.5 -2\n0.25 3 0.004",
      "parameters above the header": "Mode;10;0\n2\nomega;re;im\n0;1,5;-2\n0,25;3;0,004",
      "assignments above the rows": "l = 10\nm = 0\n0 1.5 -2 #static\n0.25 3 0.004",
      "rows in braces": "{0., 1.5, -2.}\n{0.25, 3., 0.004}",
      "quoted decimal commas": '"omega","re","im"\n"0","1,5","-2"\n"0,25","3","0,004"',
      "decimal commas between spaces": "0,0 1,5 -2,0\n0,25 3,0 0,004",
      "spaces after commas": "0, 1.5, -2\n0.25, 3, 0.004",
      "ragged tabs": "im\tre\tomega\n-2\t\t1.5\t0\n0.004\t3\t0.25",
      "pandas' index": ",omega,re,im\n0,0.0,1.5,-2\n1,0.25,3,0.004",
      "pandas' complex column": "\tomega\tpsi\n0\t0.0\t(1.5-2j)\n1\t0.25\t(3+0.004j)",
      "a column of notes": 'omega,re,im,note\n0,1.5,-2,"a, b"\n0.25,3,0.004\n,,,end',
      "error columns": "omega re re_err im im_err\n0 1.5 9 -2 9\n0.25 3 9 0.004 9",
      "names of two words": "# Im psi Re psi omega\n-2 1.5 0\n0.004 3 0.25",
      "names with arguments": "Im[psi(omega)],M*omega,Re[psi(omega)]\n-2,0,1.5\n0.004,0.25,3",
      "numbered names with units": "# 1: im  2: re  3: omega [1/M]\n-2 1.5 0\n0.004 3 0.25",
      "a comment with commas above spaces": "# columns: re, im, omega\n# made today\n1.5 -2 0\n3 0.004 0.25",
      "a legend": "# [1] = Im(psi)\n# [2] = omega\n# [3] = Re(psi)\n-2 0 1.5\n0.004 0.25 3",
      "a legend in words":
        "% Column 1: angular frequency\n% Column 2: imaginary part of the amplitude\n% Column 3: real part\n%\n0 -2 1.5\n0.25 0.004 3",
      "a legend from 0": "# 0 - omega\n# 1 - imag\n# 2 - real\n# made today\n0,-2,1.5\n0.25,0.004,3",
      "a legend with ordinals":
        "First column: omega\n2nd column: Im\nThird column: Re\n0 -2 1.5\n0.25 0.004 3",
      "a legend with the numbers last": "# re: column 3\n# im: column 2\n0 -2 1.5\n0.25 0.004 3",
      "a legend without numbers": "# Columns:\n# omega\n# Im psi\n# Re psi\n0 -2 1.5\n0.25 0.004 3",
      "numbered notes": "# 1. Made with 30 digits\n# 2. Checked twice\n0 1.5 -2\n0.25 3 0.004",
      "a frequency in radians": "# frequency (rad/s) re im\n0 1.5 -2\n0.25 3 0.004",
      "the labels of one mode": "l m omega re im\n2 2 0 1.5 -2\n2 2.0 0.25 3 0.004",
      "comments after values": "0 1.5 -2 # static\n% middle\n0.25 3 0.004",
      "two files joined": "omega,re,im\n0,1.5,-2\n\ufeffomega,re,im\n0.25,3,0.004",
      "Fortran's touching columns": "0.0D+00 1.5D+00-2.0D+00\n2.5D-01 3.0D+00 4.0D-03",
      "Fortran's complex pairs": " 0.0  ( 1.5 , -2.0 )\n 0.25 (3.0,4.0E-003)",
      "Mathematica's table": "0\t3/2 - 2*I\n1/4\t3.`20. + 4.`20.*^-3*I",
      "Mathematica's sums between spaces": "0 1.5 - 2. I\n0.25 3. + 0.004*I",
      "Mathematica's list":
        '(* Created by *)\n{{"omega", "psi"}, {0, 1.5 - \n 2*I}, {1/4, 3.0\\\n0`9. + I/250}}\n',
      "the value before omega": "1.5-2j 0\n3+0.004j 0.25",
      "JSON lists": '{"im": [0.004, -2], "omega": [0.25, 0], "re": [3, 1.5], "jumps": [1]}',
      "JSON rows": "[[0, 1.5, -2], [0.25, 3, 0.004]]",
      "JSON records": '[{"omega": 0, "re": 1.5, "im": -2}, {"im": 0.004, "re": 3, "omega": 0.25}]',
      "JSON with a complex list": '{"omega": [0, 0.25], "psi": {"re": [1.5, 3], "im": [-2, 0.004]}}',
    }),
  )("%s", (_, file) => {
    expect(rows(file)).toEqual(CLEAN);
    expect(read(file).warnings).toEqual([]);
  });

  const text = "Fréquence;Re;Im\n0;1,5;-2\n0,25;3;0,004\n";
  test.each([
    ["utf-16le", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["utf-16le", Buffer.from(text, "utf16le")],
    ["utf-16be", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["latin1", Buffer.from(text, "latin1")],
  ])("%s", (encoding, file) => {
    expect(rows(file)).toEqual(CLEAN);
    expect(read(file).readAs).toMatchObject({ encoding, columns: [{ name: "Fréquence" }, {}, {}] });
  });
});

test.each([
  ["columns-assumed", "x,y,z\n0,1.5,-2\n0.25,3,0.004"],
  ["columns-assumed", "im,re,k\n-2,1.5,0\n0.004,3,0.25"],
  ["columns-assumed", "0,1,2\n0.0,1.5,-2.0\n0.25,3.0,0.004"],
  ["line-skipped", "omega,re,im\n1/M,q,q\n0,1.5,-2\n0.25,3,0.004"],
  ["frequency-unit", "frequency,re,im\n0,1.5,-2\n0.25,3,0.004"],
  ["frequency-unit", "# all frequencies are in Hz\n0 1.5 -2\n0.25 3 0.004"],
  ["frequency-unit", "omega/Omega,re,im\n0,1.5,-2\n0.25,3,0.004"],
  ["columns-assumed", "1,2,3\n0,1.5,-2\n0.25,3,0.004"],
  ["columns-assumed", ",0,1,2\n0,0,1.5,-2\n1,0.25,3,0.004"],
  ["columns-assumed", "Run seven\n0;1;2\n0;1,5;-2\n0,25;3;0,004"],
])("a reading that rests on a guess warns with %s", (code, file) => {
  expect(rows(file)).toEqual(CLEAN);
  expect(read(file).warnings).toMatchObject([{ code }]);
});

describe("a refusal names the line and the cause", () => {
  const reversed = rows(sample("plain.csv")).map((row) => row.toReversed().join(" "));
  test.each<[string | Buffer, RegExp]>([
    [sample("missing-value.dat"), /^missing-value.*re on line 5/],
    [sample("conflicting-rows.dat"), /^conflicting-rows.*0\.75 on line 4 and line 5/],
    ["omega,re,im\n0,,2\n1,2,3", /^missing-value.*re on line 2/],
    ["omega,re,im\n0,1,\n1,2,", /^missing-value.*im on line 2/],
    ["omega re im err\n0 1 2 3\n1 2 3", /^missing-value.*line 3/],
    ["0,1,2\n#N/A,1,2\n2,1,2", /^missing-value.*line 2/],
    ["#DIV/0!,1,2\n1,1,2\n2,1,2", /^missing-value.*line 1/],
    ["0 1 2\n1 ***** 2", /^missing-value.*line 2/],
    ["NaN NaN NaN\n1 1 2", /^not-finite.*line 1/],
    ["0 (1+2j)\n1 (nan+nanj)", /^not-finite.*line 2/],
    ["0 1 2\n1 1e999 2", /^not-finite.*line 2/],
    ["0,1+I\n1,Indeterminate", /^not-finite.*line 2/],
    ['{"omega": [0],\n"re": [NaN], "im": [0]}', /^not-finite.*line 2/],
    ["5,1,2\nomega,re,im\n0,1,2", /^not-a-number.*line 2/],
    ["about 0,1,2\n1,1,2\n2,1,2", /^not-a-number.*line 1/],
    ["x0 (1+2j)\n1 (1+2j)", /^not-a-number.*line 1/],
    ["{{0, 1 + I},\n{1, Sqrt[2]}}", /^not-a-number.*line 2/],
    ["omega,re,im\n0,1,2\n1,1,2\n0,5,1,2", /^extra-value.*line 4/],
    ["omega,re,im\n0,1+2j,2", /^not-real.*line 2/],
    ["0;1,5;2\n1;1.500;2", /^mixed-decimal-marks.*line 2/],
    ["0;1,234;2\n1;5;2", /^ambiguous-decimal-mark.*line 1/],
    ["0 1 2 3\n1 2 3 4\n2 3 4 5\n3 4 5 6", /^ambiguous-layout.*line 1.*4 columns/],
    ["0 1 2 3 4\n5 6 7 8 9\n1 2 3 4 5", /^ambiguous-layout.*transposing/],
    ["omega,re\n0,1\n1,2", /^ambiguous-layout.*imaginary part/],
    ["omega,psi,x\n0,1,2\n1,2,3", /^ambiguous-layout/],
    ["omega,abs,im\n0,1,2\n1,2,3", /^ambiguous-layout.*"abs"/],
    ["omega,|psi|^2,phase\n0,1,2\n1,2,3", /^ambiguous-layout.*plain modulus/],
    ["omega,magnitude (dB),phase\n0,1,2\n1,2,3", /^ambiguous-layout.*plain modulus/],
    ["omega,abs,phase/pi\n0,1,1\n1,2,0.5", /^ambiguous-layout.*plain modulus/],
    ["omega,abs,phase\n0,1,20\n1,2,30", /^phase-unit.*\?phase=degrees/],
    ["# the amplitude and the phase of the mode\n0 1 2\n1 2 3", /^ambiguous-layout.*\?phase=/],
    ["omega re_22 im_22 re_33 im_33\n0 1 2 3 4", /^ambiguous-layout.*2 spectra.*\?columns/],
    ["# period re im\n1 1 2\n2 2 3", /^ambiguous-layout.*"period"/],
    ["log10(omega),re,im\n0,1,2\n1,2,3", /^frequency-unit.*function/],
    ["t,re,im\n0,1,2\n1,2,3", /^ambiguous-layout.*"t"/],
    ["# omega, then the imaginary and the real part\n0 1 2", /^ambiguous-layout.*im before re/],
    [reversed.join("\n"), /^ambiguous-layout.*column 3 looks more like omega/],
    ['{"omega": [0, 1], "re": [1, 2], "im": [1]}', /^missing-value.*im on row 2/],
    ['{"omega": [0, 1],\n"re": [1 2]}', /^bad-json.*line 2/],
    ["{{0, 1, 2},\n{1, 2,", /^bad-list.*line 2/],
    ["", /^no-data/],
    ["omega,re,im\n", /^no-data/],
    ["PK\x03\x04", /^not-text.*CSV/],
  ])("case %#", (file, expected) => {
    expect(refusal(file)).toMatch(expected);
  });
});

describe("options settle an ambiguous file", () => {
  test("columns, by number or by name", () => {
    expect(rows("7 -2 1.5 0\n8 0.004 3 0.25", { columns: "4,3,2" })).toEqual(CLEAN);
    expect(rows("a,b,c,d\n7,-2,1.5,0\n8,0.004,3,0.25", { columns: "D, c, b" })).toEqual(CLEAN);
    expect(rows("0 1", { columns: "1,2" })).toEqual([[0, 1, 0]]);
    expect(refusal("0 1 2", { columns: "1,2,4" })).toMatch(/^bad-columns/);
    expect(refusal("0 1 2", { columns: "1,2,2" })).toMatch(/^bad-columns/);
  });

  test("decimal", () => {
    expect(rows("0;1,234;2", { decimal: "comma" })).toEqual([[0, 1.234, 2]]);
  });

  test("skipLines", () => {
    const file = "2\n0 1.5 -2\n0.25 3 0.004";
    expect(refusal(file)).toMatch(/line 1.*skipLines/);
    expect(rows(file, { skipLines: 1 })).toEqual(CLEAN);
  });
});

describe("a file in other terms", () => {
  const grid = (from: number) => Array.from({ length: 12 }, (_, j) => from + j / 4);
  const mode = (rate: number, from = 0) =>
    grid(from).map((w) => [w, rate / (rate ** 2 + w * w), w / (rate ** 2 + w * w)]);
  const text = (table: number[][]) => table.map((row) => `${row.join(" ")}\n`).join("");
  const near = (table: number[][]) => table.map((row) => row.map((value) => expect.closeTo(value, 14)));
  const [first, second] = [mode(1.3), mode(0.7, 0.1)];

  test.each([
    "Frequency (Hz),re,im",
    "# freq [kHz] re im",
    "# f a b",
    "nu,re,im",
    "omega/(2*pi),re,im",
    "# 1: f_Hz\n# 2: re\n# 3: im",
  ])("is refused for counting cycles under %j, until an option says so", (header) => {
    const file = `${header}\n0.5,1.5,-2`;
    expect(refusal(file)).toMatch(/^frequency-unit.*\?frequency=cycles/);
    expect(rows(file, { frequency: "cycles" })).toEqual([[Math.PI, 1.5, -2]]);
    expect(rows(file, { frequency: "angular" })).toEqual([[0.5, 1.5, -2]]);
  });

  test.each<[string, number, TableOptions?]>([
    ["omega |psi| arg(psi)", 1],
    ["# omega amplitude phase [deg]", 180 / Math.PI],
    ["# phases in degrees\nomega mag angle", 180 / Math.PI],
    ["omega A phase", 1],
    ["omega abs arg", 1, { columns: "1,2,3" }],
    ["", 180 / Math.PI, { phase: "degrees" }],
  ])("gives re and im from a modulus and a phase under %j", (header, unit, options) => {
    const polar = first.map(([w, re, im]) => [w, Math.hypot(re, im), unit * Math.atan2(im, re)]);
    expect(rows(`${header}\n${text(polar)}`, options)).toEqual(near(first));
  });

  test("warns of unnamed columns that look like a modulus and a phase", () => {
    const polar = first.map(([w, re, im]) => [w, Math.hypot(re, im) / 6, Math.atan2(im, re) + w]);
    expect(read(text(polar)).warnings).toMatchObject([{ message: expect.stringContaining("?phase=") }]);
  });

  const labelled = [...first.map((row) => [2, ...row]), ...second.map((row) => [3, ...row])];
  test.each<[string, string, number[][], string]>([
    ["with labels", `l omega re im\n${text(labelled)}`, second, "l=3"],
    ["one after the other", `${text(first)}\n# next\n${text(second)}`, second, "2"],
    ["on one grid", text([...first, ...mode(0.7)]), mode(0.7), "2"],
    ["under titles", `l = 2\n${text(first)}l = 3\n${text(second)}`, second, "2"],
    ["row by row", text(first.flatMap((row, j) => [row, mode(0.7)[j]])), mode(0.7), "2"],
  ])("holds two modes %s, of which one must be picked", (_, file, wanted, select) => {
    expect(refusal(file)).toMatch(/^several-spectra.*2 spectra.*\?select=1/);
    expect(rows(file, { select: "1" })).toEqual(first);
    expect(rows(file, { select })).toEqual(wanted);
    expect(refusal(file, { select: "3" })).toMatch(/^bad-select/);
  });

  test.each([0.1, 0, -3, 2.75])("is one spectrum if a second pass from ω = %d follows the first", (from) => {
    const table = [...first, ...mode(1.3, from)];
    expect(rows(text(table))).toHaveLength(new Set(table.map(([w]) => w)).size);
  });

  test.each(["2 2 6.5", "12 3 1", "0 0 10", "1.1 4.5 7.25"])(
    "does not take the line %j for a row",
    (line) => {
      const file = `${line}\n${text(mode(1.3, 0.05))}`;
      expect(refusal(file)).toMatch(/^stray-first-row.*skipLines=1/);
      expect(rows(file, { skipLines: 1 })).toEqual(mode(1.3, 0.05));
      expect(rows(file, { skipLines: 0 })).toHaveLength(13);
    },
  );

  test("keeps a first row of whole numbers, or out of order, that belongs to the table", () => {
    expect(rows(text(mode(1)))).toEqual(mode(1));
    expect(rows(text([first[7], ...first.toSpliced(7, 1)]))).toEqual(first);
  });
});
