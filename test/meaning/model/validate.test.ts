import { expect, test } from "vitest";
import { Exact } from "../../../src/kernel/numbers/exact.ts";
import { instanceOf } from "../../../src/meaning/model/instance.ts";
import { modelNamed } from "../../../src/meaning/model/models.ts";
import { findFault } from "../../../src/meaning/model/validate.ts";

const rows = [
  [0, 4],
  [3, 1],
];
const pieces = (list) =>
  list.map(([job, start, setupEnd, end]) => ({
    job,
    start: Exact.of(start),
    setupEnd: Exact.of(setupEnd),
    end: Exact.of(end),
  }));
const split = [
  [0, 0, 2, 3],
  [1, 3, 5, 6],
  [0, 6, 8, 11],
];

test.each([
  [split, undefined],
  [
    [
      [0, 2, 3, 3],
      [1, 3, 5, 6],
      [0, 9, 11, 15],
    ],
    undefined,
  ],
  [
    [
      [1, 2, 4, 5],
      [0, 5, 7, 11],
    ],
    "before the release date",
  ],
  [
    [
      [0, 0, 2, 6],
      [1, 5, 7, 8],
    ],
    "overlaps",
  ],
  [
    [
      [0, 0, 1, 5],
      [1, 5, 7, 8],
    ],
    "before a whole setup",
  ],
  [
    [
      [0, 0, 3, 7],
      [1, 7, 9, 10],
    ],
    "too long",
  ],
  [
    [
      [0, 0, 2, 7],
      [1, 7, 9, 10],
    ],
    "more than the job needs",
  ],
  [
    [
      [0, 0, 2, 5],
      [1, 5, 7, 8],
    ],
    "J1 is never completed",
  ],
  [[[0, 0, 2, 6]], "J2 is never completed"],
  [
    [
      [0, 0, 2, 6],
      [0, 6, 7, 7],
    ],
    "after the job is complete",
  ],
  [[[0, 0, 2, 1]], "runs backwards"],
  [[[2, 0, 2, 6]], "belongs to no job"],
])("%j: %s", (list, fault) => {
  expect(findFault(instanceOf(2, rows), pieces(list))).toEqual(fault && expect.stringContaining(fault));
});

test("lost work must be done again, and an empty job still needs its setup", () => {
  expect(findFault(instanceOf(2, rows, modelNamed("startup", "1")), pieces(split))).toBe(
    "J1 is never completed",
  );
  expect(findFault(instanceOf(2, [[0, 0]]), pieces([[0, 0, 1, 1]]))).toBe("J1 is never completed");
});
