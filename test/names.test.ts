import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("no two files of src export the same name", () => {
  const owners = new Map();
  for (const file of readdirSync("src", { recursive: true }).filter((path) => /\.tsx?$/.test(path))) {
    const exported = /^export (?:async |abstract )?(?:function\*?|const|class|interface|type) (\w+)/gm;
    for (const [, name] of readFileSync(`src/${file}`, "utf8").matchAll(exported)) {
      owners.set(name, new Set(owners.get(name)).add(file));
    }
  }
  expect(owners.size).toBeGreaterThan(500);
  expect([...owners].filter(([, files]) => files.size > 1)).toEqual([]);
});
