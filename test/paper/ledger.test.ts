import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { namedClaim } from "../../src/meaning/claims/catalogue.ts";
import { STATEMENTS } from "../../src/paper/statements.ts";
import { verify } from "../../src/paper/verify.ts";

const numbered = (name, count) => Array.from({ length: count }, (_, index) => `${name}${index + 1}`);
const ids = STATEMENTS.map(({ id }) => id);

test("every statement of the paper has a row, and a place in the map", () => {
  const paper = [
    ...numbered("lemma-", 9),
    ...numbered("theorem-", 3),
    ...numbered("table-", 2),
    ...numbered("eq-", 12),
  ];
  expect(ids).toEqual(expect.arrayContaining(paper));
  const map = readFileSync("docs/paper.md", "utf8");
  expect(ids.filter((id) => !map.includes(`\`${id}\``))).toEqual([]);
});

/** The catalogue's claims have the engines' own tests, and the system tests run the whole ledger. */
test("the rows with checks of their own come out as documented, and each check rejects a false neighbour", async () => {
  const { claims } = await verify({ only: ids.filter((id) => !namedClaim(id)), workers: 1 });
  const failing = claims
    .filter(({ verdict }) => verdict !== "holds")
    .map(({ id, verdict, expected }) => [id, verdict, expected]);
  expect(failing).toEqual(
    ["lemma-3", "lemma-8-any-ties", "eq-3-preempt-ties", "eq-7", "case-formula"].map((id) => [
      id,
      "refuted",
      "refuted",
    ]),
  );
  expect(
    claims.flatMap((row) => row.evidence).filter(({ verdict, rejects }) => verdict === "holds" && !rejects),
  ).toEqual([]);

  const { coverage } = claims.find(({ id }) => id === "eq-8").evidence[0];
  for (const branch of ["g ≥ 5", "some h ≥ 4", ...numbered("Table 2, row ", 8)])
    expect(coverage[`${branch} (aimed)`]).toBeGreaterThan(0);

  const cases = claims.find(({ id }) => id === "case-4").evidence[0].coverage;
  for (const branch of [
    ...numbered("Case ", 4),
    "Case 4, q_[k] > q′_[k]",
    "Case 2, repair needed",
    "Case 4, repair needed",
  ])
    expect(cases[`${branch} (aimed)`]).toBeGreaterThan(0);
});
