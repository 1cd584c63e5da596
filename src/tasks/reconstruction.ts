import { checkpoint } from "../core/checkpoint.js";
import { type Interval, partialFourierSeries, type Trial } from "../core/fourier/interval.js";
import type { Limit } from "../core/fourier/jump-series.js";
import { bestFreud, freud, type FreudGrid, type FreudParameters } from "../core/fourier/polynomial/freud.js";
import { type SearchGrid, survey } from "../core/fourier/polynomial/gegenbauer-search.js";
import { gegenbauer, type GegenbauerParameters } from "../core/fourier/polynomial/gegenbauer.js";
import { bestIprm, iprm, type IprmParameters } from "../core/fourier/polynomial/iprm.js";
import { partialFourier, type Spectrum } from "../core/fourier/spectrum.js";
import type { Interpolant, Rows } from "../core/fourier/table/interpolant.js";
import { fitJumps, type JumpFit } from "../core/fourier/table/jump-fit.js";
import { findJumps, refineJumps } from "../core/fourier/table/jump-search.js";
import { prepareTable, tableReach } from "../core/fourier/table/prepared-table.js";
import { diagnose } from "../core/fourier/table/rival-models.js";
import { completeTable, integrateTable } from "../core/fourier/table/table-completion.js";
import { tableSpectrum, type TableView } from "../core/fourier/table/table-spectrum.js";
import { completeToy, toySpectrum } from "../core/fourier/toy.js";
import { evolutionSeconds, evolveMode } from "../core/time-domain/evolve.js";
import { withEquation } from "./named-fields.js";

interface Evaluation<Parameters> {
  spectrum: Spectrum;
  interval: Interval;
  parameters: Parameters;
  times: number[];
}

interface Search {
  spectrum: Spectrum;
  trials: Trial[];
}

interface Viewed {
  interpolant: Interpolant;
  view: TableView;
}

function eachTrial<Result>(trials: Trial[], compute: (trial: Trial) => Result): Result[] {
  return trials.map((trial, i) => {
    checkpoint(i / trials.length);
    return compute(trial);
  });
}

export const reconstructionTasks = {
  evolutionSeconds: withEquation(evolutionSeconds),
  evolveMode: withEquation(evolveMode),
  partialFourier: (job: { spectrum: Spectrum; times: number[] }) => partialFourier(job.spectrum, job.times),
  toySpectrum: (job: { omegaMax: number; reach: number }) => toySpectrum(job.omegaMax, job.reach),
  completeToy: (job: { omegaMax: number; times: number[]; limits: Limit[] }) =>
    completeToy(job.omegaMax, job.times, job.limits),

  tableReach,
  prepareTable,
  tableSpectrum: (job: Viewed & { span: Interval }) => tableSpectrum(job.interpolant, job.view, job.span),
  integrateTable: (job: Viewed & { times: number[] }) => integrateTable(job.interpolant, job.view, job.times),
  findJumps: ({ rows, omegaMax, near }: { rows: Rows; omegaMax: number; near?: number[] }) =>
    near ? refineJumps(rows, omegaMax, near) : findJumps(rows, omegaMax),
  fitJumps: (job: { rows: Rows; view: TableView }) => fitJumps(job.rows, job.view),
  diagnose: (job: { rows: Rows; view: TableView }) => diagnose(job.rows, job.view),
  completeTable: (job: Viewed & { fit: JumpFit; times: number[]; limits: Limit[] }) =>
    completeTable(job.interpolant, job.view, job.fit, job.times, job.limits),

  gegenbauer: (job: Evaluation<GegenbauerParameters>) =>
    gegenbauer(job.spectrum, job.interval, job.parameters, job.times),
  surveyGegenbauer: ({ spectrum, trials, grid }: Search & { grid: SearchGrid }) =>
    eachTrial(trials, (trial) => survey(partialFourierSeries(spectrum, trial.interval), trial, grid)),
  freud: (job: Evaluation<FreudParameters>) => freud(job.spectrum, job.interval, job.parameters, job.times),
  chooseFreud: ({ spectrum, trials, grid }: Search & { grid: FreudGrid }) =>
    eachTrial(trials, (trial) => bestFreud(spectrum, trial, grid)),
  iprm: (job: Evaluation<IprmParameters>) => iprm(job.spectrum, job.interval, job.parameters, job.times),
  chooseIprm: (job: Search & { candidates: IprmParameters[]; lowerDegrees: boolean }) =>
    eachTrial(job.trials, (trial) => bestIprm(job.spectrum, trial, job.candidates, job.lowerDegrees)),
};
