import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { schedproof, scratch } from "./support/cli.ts";

const file = scratch();
cpSync("examples", file("examples"), { recursive: true });
const pages = [
  "README.md",
  ...["docs", "proofs"].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(".md"))
      .map((name) => join(folder, name)),
  ),
];

/** A console block shows commands, each followed by some of the lines that it prints. */
const transcripts = pages.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/```console\n(.*?)```/gs)].map(([, block]) => [
    page,
    block.split(/^\$ npx schedproof /m).slice(1),
  ]),
);

test.each(transcripts)("%s: the commands print what is shown", async (_, commands) => {
  expect(commands.length).toBeGreaterThan(0);
  for (const command of commands) {
    const [line, ...shown] = command.trimEnd().split("\n");
    const args = [...line.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
    // Results do not depend on the workers, and a second solver only costs time here.
    if (["check", "worst"].includes(args[0])) args.push("--workers", "1");
    const { stdout } = await schedproof(args, { cwd: file() });
    expect(stdout.split("\n")).toEqual(expect.arrayContaining(shown));
  }
});

test("the README's chart is what `run examples/table-1.txt --svg docs/table-1.svg` draws", async () => {
  await schedproof(["run", "examples/table-1.txt", "--timeout", "100", "--svg", file("fresh.svg")]);
  expect(readFileSync("docs/table-1.svg", "utf8")).toBe(readFileSync(file("fresh.svg"), "utf8"));
});

test("every link leads to a file", () => {
  const links = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\(([\w./-]+\.\w+|LICENSE)[#)]/g)].map(([, path]) =>
      join(dirname(page), path),
    ),
  );
  expect([links.length > 30, links.filter((path) => !existsSync(path))]).toEqual([true, []]);
});

test("imports point down the table of docs/architecture.md, and engines do not import each other", () => {
  const layers = [...readFileSync("docs/architecture.md", "utf8").matchAll(/^\| `(\w+)` \|/gm)].map(
    ([, name]) => name,
  );
  const sources = readdirSync("src", { recursive: true }).filter(
    (path) => /\.tsx?$/.test(path) && path !== "index.ts",
  );
  const upward = sources.flatMap((path) =>
    [...readFileSync(join("src", path), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)].flatMap(
      ([, target]) => {
        const [from, to] = [path, join(dirname(path), target)].map((name) => name.split(/[\\/]/));
        const sideways = from[0] === "engines" && to[0] === "engines" && to.length > 2 && from[1] !== to[1];
        return sideways || !layers.includes(from[0]) || layers.indexOf(to[0]) < layers.indexOf(from[0])
          ? `${path} → ${target}`
          : [];
      },
    ),
  );
  expect(upward).toEqual([]);
});
