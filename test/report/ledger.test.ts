import { expect, test } from "vitest";
import { STATEMENTS } from "../../src/paper/statements.ts";
import { ledgerJson, ledgerText } from "../../src/report/ledger.ts";
import { ledgerTable } from "../../src/report/ledger-table.ts";

const holds = (engine, scope, ties, more) => ({ engine, verdict: "holds", scope, ties, ...more });
const row = (id, verdict, evidence, expected = "holds") => ({
  ...{ id, place: "Section 9", statement: "It is so.", notRun: [] },
  ...{ verdict, expected, evidence },
});
const tableOf = (...claims) => ledgerTable({ claims });
const lineOf = (claim) =>
  tableOf(claim)
    .find((line) => line.startsWith(`  ${claim.id} `))
    .trim()
    .split(/ {2,}/);

test("a row shows its strongest evidence, and only the tie rules under which that was checked", () => {
  const [grid, bounded] = [holds("exhaustive", "a grid", "preempt"), holds("smt", "4 jobs", "keep")];
  const proved = (ties) => holds("induction", "any size", ties);
  expect(
    [
      [grid, bounded],
      [bounded, proved("keep"), grid],
      [proved("keep"), proved("preempt")],
      [holds("algebra", "sums")],
    ].map((evidence) => lineOf(row("x", "holds", evidence)).slice(2)),
  ).toEqual([
    ["smt", "keep", "4 jobs"],
    ["induction", "keep", "any size"],
    ["induction", "both", "any size"],
    ["algebra", "-", "sums"],
  ]);
});

test("a row that does not hold shows the evidence that decided it", () => {
  const proved = holds("induction", "any size", "keep");
  const other = (verdict, reason) => ({ engine: "smt", verdict, scope: "4 jobs", reason, ties: "preempt" });
  expect(lineOf(row("x", "unknown", [proved, other("unknown", "no time")]))).toEqual([
    "x",
    "unknown",
    "smt",
    "preempt",
    "no time",
  ]);
  const text = tableOf(row("x", "refuted", [proved, other("refuted", "m = 3")])).join("\n");
  expect(text).toMatch(
    /NOT AS DOCUMENTED.*Errata\n {2}x: It is so. It fails on m = 3\..*1 not as documented\.$/s,
  );
});

test("a long scope is wrapped and never cut, unless it has a short form, which the JSON leaves out", () => {
  const scope = `${"all of these ".repeat(12)}but no others`;
  const lines = tableOf(row("x", "holds", [holds("smt", scope, "keep")]));
  expect(lines.join(" ").replace(/ +/g, " ")).toContain(scope);
  expect(lines.filter((line) => line.length > 100)).toEqual([]);

  const short = row("x", "holds", [holds("smt", "the long form", "any", { brief: "some" })]);
  expect(lineOf(short).at(-1)).toBe("some");
  expect(ledgerText({ claims: [short] }).join("\n")).toContain("the long form (ties any)");
  expect(ledgerJson({ claims: [short] }).claims[0].evidence).toEqual([holds("smt", "the long form", "any")]);
});

test("every check that involves H names its tie rule, and the bounds on the total are checked under both", () => {
  const untied = STATEMENTS.filter(({ place }) => !["Section 2", "Beyond H"].includes(place)).flatMap(
    ({ id, methods }) => methods.filter(({ ties }) => !ties).map(() => id),
  );
  // These are arithmetic on a few unknowns.
  expect(untied).toEqual(["theorem-2", "table-2", "lemma-9"]);
  for (const id of ["theorem-3", "three-halves"]) {
    const methods = STATEMENTS.find((statement) => statement.id === id).methods.filter(
      ({ engine }) => engine !== "coq",
    );
    expect(methods.map(({ engine, ties }) => `${engine} ${ties}`)).toEqual([
      "induction any",
      "cases any",
      "exhaustive keep",
      "exhaustive preempt",
    ]);
  }
});
