import { expect } from "vitest";
import { readInstance } from "../../src/formats/instance-file.ts";

/** In these files, " / " is a line break. */
export function read(file, options = {}) {
  const notices = [];
  const onNotice = (notice) => notices.push(notice);
  const { jobs, setup } = readInstance(file.replaceAll(" / ", "\n"), {
    setup: "1",
    ...options,
    onNotice,
  }).instance;
  return {
    jobs: jobs.map(({ release, processing }) => `${release},${processing}`).join(" "),
    ids: jobs.map(({ id }) => id).join(" "),
    setup: `${setup}`,
    notices,
  };
}
export const mentioning = (...words) => words.map((word) => expect.stringContaining(word));
