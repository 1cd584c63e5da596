/** Work for one core that both we and a peer can do. Each run has a process of its own, for its peak memory. */
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

export interface Jobs {
  /** Rows of ψ and r dψ/dr* / (l + 1 + ωr), by l, ω, solution and radius. */
  homogeneous: { ls: number[]; omegas: number[]; radii: number[] };
  /** One row, with ψ_lmω at each frequency. */
  sourced: { orbit: { energy: number; rMin: number }; multipole: number[]; radius: number; omegas: number[] };
  /** Rows of one amplitude: C⁻ and then C⁺, by mode and harmonic. */
  amplitudes: { p: number; e: number; modes: number[][]; harmonics: number[] };
}

/** Jobs for the peers, where our side is a request to the service. */
interface AllJobs extends Jobs {
  /** Rows of the fluxes of energy and of angular momentum, each to infinity and into the hole. */
  fluxes: { p: number; e: number; tolerance: number };
  /** A row of r h_lm for each mode. */
  strain: { p: number; e: number; modes: number[][]; harmonics: number[]; times: number[] };
}

export interface Job<Name extends keyof AllJobs = keyof Jobs> {
  name: Name;
  /** With the options of whoever runs it. */
  input: AllJobs[Name] & Record<string, unknown>;
  /** The job is repeated for this many seconds, and the shortest run counts. */
  patience: number;
}

export interface Outcome {
  /** Processor time, of all the threads of the process. */
  seconds: number;
  peakBytes: number;
  /** Rows of complex numbers, as real and imaginary parts in turn. */
  values: number[][];
}

const inBench = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const PYTHON = inBench(".venv/bin/python");

export function runOurs(job: Job): Outcome {
  return run([process.execPath, "--import", "tsx", inBench("ours.ts")], job);
}

const installed = new Set<string>();

/** The benchmark's own Python, once pip has installed these arguments into it. */
export function pythonWith(...requirement: string[]): string {
  if (!installed.has(String(requirement))) {
    const options = { stdio: ["ignore", 2, 2] } satisfies Parameters<typeof execFileSync>[2];
    if (!existsSync(PYTHON)) execFileSync("python3", ["-m", "venv", inBench(".venv")], options);
    const flags = ["--quiet", "--disable-pip-version-check", ...requirement];
    execFileSync(PYTHON, ["-m", "pip", "install", ...flags], options);
    installed.add(String(requirement));
  }
  return PYTHON;
}

export function runPeer(job: Job<keyof AllJobs>): Outcome {
  return run([pythonWith("-r", inBench("peers/requirements.txt")), inBench("peers/main.py")], job);
}

function run([program, ...args]: string[], job: Job<keyof AllJobs>): Outcome {
  const { status, output, error } = spawnSync(program, args, {
    input: JSON.stringify(job),
    stdio: ["pipe", "ignore", "inherit", "pipe"],
    env: { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" },
    maxBuffer: Infinity,
  });
  if (status !== 0) throw error ?? new Error(`${program} failed on the job ${job.name}.`);
  return JSON.parse(String(output[3]));
}

/** The distance of each row from the reference's, relative to the length of that. */
export function differences(values: number[][], reference: number[][]): number[] {
  return reference.map((row, i) => Math.hypot(...row.map((x, j) => x - values[i][j])) / Math.hypot(...row));
}

export function largest(values: number[]): number {
  return values.reduce((a, b) => Math.max(a, b));
}
