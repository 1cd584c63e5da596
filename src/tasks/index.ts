/** Everything that runs on a worker: pure functions from plain data to plain data and typed arrays. */
import { blockTasks } from "./blocks.js";
import { httpTasks } from "./http.js";
import { physicsTasks } from "./physics.js";
import { reconstructionTasks } from "./reconstruction.js";
import { tableTasks } from "./tables.js";

type Tasks = typeof blockTasks &
  typeof physicsTasks &
  typeof reconstructionTasks &
  typeof tableTasks &
  typeof httpTasks;

export const tasks: Tasks = {
  ...blockTasks,
  ...physicsTasks,
  ...reconstructionTasks,
  ...tableTasks,
  ...httpTasks,
};

export type TaskName = keyof typeof tasks;
/** Blocks are the tasks that are cached on disk and sent to other machines. Their input is JSON. */
export type BlockName = keyof typeof blockTasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof tasks)[Name]>;
