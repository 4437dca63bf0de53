import { createRequire } from "node:module";

export const VERSION: string = createRequire(import.meta.url)("../../package.json").version;

/**
 * Names what units mean and how searches are cut into them. Raise it whenever a task could give another
 * output for the same input, so that no old checkpoint or old worker answers a new question.
 */
export const CUT = 1;
