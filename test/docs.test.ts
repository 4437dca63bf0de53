import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "./support/cli.ts";
import { command } from "./support/in-process.ts";
import { IS_LONG } from "./support/long.ts";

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
const transcripts = (IS_LONG ? pages : ["README.md"]).flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/```console\n(.*?)```/gs)].map(([, block]) => [
    page,
    block.split(/^\$ npx schedproof /m).slice(1),
  ]),
);

/** The exit status that the shown lines announce. A command that shows no verdict must succeed. */
function statusOf(shown) {
  const says = (verdict) => shown.some((line) => verdict.test(line));
  if (says(/(^|\): )(refuted|rejected)\b/)) return 1;
  return says(/^\s*unknown\b/) ? 3 : 0;
}

test.each(transcripts)("%s: the commands print what is shown, with its status", async (_, entries) => {
  expect(entries.length).toBeGreaterThan(0);
  for (const entry of entries) {
    const [line, ...shown] = entry.trimEnd().split("\n");
    const args = [...line.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
    const { status, stdout, stderr } = await command(args, { cwd: file() });
    expect(stdout.split("\n"), line).toEqual(expect.arrayContaining(shown));
    expect(status, `${line}\n${stderr}`).toBe(statusOf(shown));
  }
});

test("every link leads to a file, and every picture is linked", () => {
  const links = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\(([\w./-]+\.\w+|LICENSE)[#)]/g)].map(([, path]) =>
      join(dirname(page), path),
    ),
  );
  expect([links.length > 30, links.filter((path) => !existsSync(path))]).toEqual([true, []]);
  const pictures = readdirSync("docs").filter((name) => !name.endsWith(".md"));
  expect(links).toEqual(expect.arrayContaining(pictures.map((name) => join("docs", name))));
});

const ENGINES = ["smt", "cases", "exhaustive", "random", "induction"];

test("imports point down the table of docs/architecture.md, and engines do not import each other", () => {
  const layers = [...readFileSync("docs/architecture.md", "utf8").matchAll(/^\| `(\w+)` \|/gm)].map(
    ([, name]) => name,
  );
  const engineOf = ([layer, folder]) => (layer === "search" && ENGINES.includes(folder) ? folder : undefined);
  function isAllowed(from, to, onDemand) {
    if (onDemand && to[0] === "earlier" && to[1] === "checkpoints") return true;
    if (engineOf(from) && engineOf(to)) return from[1] === to[1];
    return layers.includes(from[0]) && layers.indexOf(from[0]) <= layers.indexOf(to[0]);
  }
  const sources = readdirSync("src", { recursive: true }).filter(
    (path) => /\.tsx?$/.test(path) && path !== "index.ts",
  );
  const strays = sources.flatMap((path) =>
    [...readFileSync(join("src", path), "utf8").matchAll(/(?:from |(import\())"(\.[^"]+)"/g)].flatMap(
      ([, onDemand, target]) => {
        const [from, to] = [path, join(dirname(path), target)].map((name) => name.split(/[\\/]/));
        return isAllowed(from, to, onDemand) ? [] : `${path} → ${target}`;
      },
    ),
  );
  expect([ENGINES.filter((name) => !existsSync(`src/search/${name}`)), strays]).toEqual([[], []]);
});
