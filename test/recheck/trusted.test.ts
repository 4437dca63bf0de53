import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** The files of `src`, and the packages, that a file loads when it runs. */
function importsFrom(entry) {
  const [files, packages] = [new Set([entry]), new Set()];
  for (const file of files) {
    const statements = /^(?:import|export) (?!type )[^;]*?from "([^"]+)"|import\("([^"]+)"\)/gm;
    for (const [, named, target = named] of readFileSync(`src/${file}`, "utf8").matchAll(statements)) {
      if (target.startsWith(".")) files.add(posix.join(posix.dirname(file), target));
      else packages.add(target);
    }
  }
  return { files: [...files].sort(), packages: [...packages].sort() };
}

const quoted = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, name]) => name);

function filesOf(cell) {
  const [listed, excepted = []] = cell.split(" except ").map(quoted);
  const inside = (folder) =>
    readdirSync(`src/${folder}`, { recursive: true })
      .map((name) => name.replaceAll("\\", "/"))
      .filter((name) => name.endsWith(".ts") && !excepted.some((other) => name.startsWith(other)))
      .map((name) => folder + name);
  return listed.flatMap((name) => (name.endsWith("/") ? inside(name) : name));
}

test("docs/trust.md lists exactly the files and packages that the checker loads", () => {
  const [, section] = /## The files that `recheck` runs(.*?)\n## /s.exec(
    readFileSync("docs/trust.md", "utf8"),
  );
  const cells = [...section.matchAll(/^\|.*\| (`.*) \|$/gm)].map(([, cell]) => cell);
  expect(importsFrom("recheck/recheck.ts")).toEqual({
    files: cells.flatMap(filesOf).sort(),
    packages: quoted(/packages: .*/s.exec(section)[0]).sort(),
  });
});
