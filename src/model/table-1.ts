import { type Instance, instanceOf, type JobRow } from "./instance.ts";

/** The paper's Table 1, on which H's makespan tends to 25/16 of the optimum. */
export const TABLE_1: Instance = instanceOf(1, [
  [0, "3+4ε"],
  [1, "2+3ε"],
  [2, "1+2ε"],
  ...[0, 1, 2, 3, 4, 5, 6].map((k): JobRow => [`${3 + 2 * k}+${k}ε`, "ε"]),
]);
