import { readTable } from "../formats/read-table.js";

export const tableTasks = { readTable };
