import { test } from "vitest";

/** Whether this is `npm run test:long`. Some files run in both commands, and `npm test` takes a slice of them. */
export const IS_LONG = Boolean(process.env.SCHEDPROOF_LONG);

const leftOut = () => {};

/** A test that only `npm run test:long` has. */
export const longTest = IS_LONG ? test : Object.assign(() => {}, { each: () => leftOut });
