import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { verify } from "../../src/paper/verify.ts";
import { ledgerText } from "../../src/report/ledger.ts";

const numbered = (name, count) => Array.from({ length: count }, (_, index) => `${name}-${index + 1}`);

test("every statement comes out as documented, and every check rejects a false neighbour", async () => {
  const ledger = await verify();
  const rows = new Map(ledger.claims.map((row) => [row.id, row]));
  const ids = [
    ...numbered("lemma", 9),
    ...numbered("theorem", 3),
    ...numbered("table", 2),
    ...numbered("eq", 12),
  ];
  expect([...rows.keys()]).toEqual(expect.arrayContaining(ids));

  const failing = ledger.claims
    .filter(({ verdict }) => verdict !== "holds")
    .map(({ id, verdict, expected }) => [id, verdict, expected]);
  expect(failing).toEqual(
    ["lemma-3", "lemma-8-any-ties", "eq-3-preempt-ties", "eq-7"].map((id) => [id, "refuted", "refuted"]),
  );
  const evidence = ledger.claims.flatMap((row) => row.evidence);
  expect(evidence.filter(({ verdict, rejects }) => verdict === "holds" && !rejects)).toEqual([]);

  const branches = Object.keys(rows.get("eq-8").evidence[0].coverage);
  for (const branch of [
    "g ≥ 5",
    "some h ≥ 4",
    ...numbered("Table 2, row", 8).map((name) => name.replace("-", " ")),
  ]) {
    expect(branches).toContain(`${branch} (aimed)`);
  }

  const map = readFileSync("docs/paper.md", "utf8");
  for (const id of rows.keys()) expect(map).toContain(`\`${id}\``);
  expect(readFileSync("README.md", "utf8")).toContain(ledgerText(ledger).slice(-5).join("\n"));
});
