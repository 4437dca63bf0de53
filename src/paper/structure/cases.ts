/** The four cases of Appendix B's induction, each as the relations that the paper states for it. */
import { Exact } from "../../kernel/numbers/exact.ts";
import type { Relations } from "./appendix-a.ts";
import type { Entry } from "./appendix-b.ts";
import type { Relation } from "./relation.ts";
import { caseOf, isBehind, isDisplacing, placeOf, type Release, type Side } from "./releases.ts";

export function* branchesOf(releases: readonly Release[]): Generator<string> {
  for (const release of releases) {
    const { s, k, primed } = release;
    const which = caseOf(release);
    yield which ? `Case ${which}` : "no case: the machine was idle";
    if (which === 4 && isBehind(release)) yield "Case 4, q_[k] > q′_[k]";
    if (!isDisplacing(release)) continue;
    yield `Case ${which}, u ${placeOf(primed, s) < k ? "<" : "="} k`;
    if (!newKth(release).eq(newKth(release, true))) yield `Case ${which}, repair needed`;
  }
}

type Stated = readonly [what: string, left: Exact, is: Relation["is"], right: Exact];

/** The paper's Q_0: the remaining work of the jobs after position k. */
function rest(entries: readonly Entry[], k: number, ...more: Exact[]): Exact[] {
  return [...entries.slice(k + 1).map(({ q }) => q), ...more].sort((a, b) => a.compare(b));
}

function gains(name: string, { before, after }: Side, k: number, y: Exact): Stated[] {
  const expected = rest(before, k, y);
  return rest(after, k).map((q, i) => [`${name} gains ${y}`, q, "=", expected[i]]);
}

/** A case names the elements p_y and p′_y that Q_0 and Q′_0 gain. All four end with the same conclusion. */
function inCase(
  which: number,
  claims: (
    release: Release,
    perturbed: boolean,
    earlier: readonly Release[],
  ) => { y: Exact; primedY: Exact; stated: Stated[] },
): Relations<readonly Release[]> {
  return (releases, perturbed) =>
    releases.flatMap((release, index) => {
      if (caseOf(release) !== which) return [];
      const { at, k, all, primed } = release;
      const { y, primedY, stated } = claims(release, perturbed, releases.slice(0, index));
      const larger = rest(primed.after, k);
      const everything: Stated[] = [
        ...stated,
        ...gains("Q_0", all, k, y),
        ...gains("Q′_0", primed, k, primedY),
        ["s_[k] + q_[k]", all.after[k].total, "≤", primed.after[k].total],
        ...rest(all.after, k).map((q, i): Stated => ["Q_0 ⪯ Q′_0", q, "≤", larger[i]]),
      ];
      return everything.map(([what, left, is, right]) => ({ at: `${at}: ${what}`, left, is, right }));
    });
}

function unchanged(name: string, { before, after }: Side, k: number): Stated {
  return [name, after[k].total, "=", before[k].total];
}

/** The new job is the k-th in J's run, with a whole setup ahead of it. */
function takesOver({ s, k, all }: Release): Stated[] {
  return [
    ["q_[k]", all.after[k].q, "=", all.p],
    ["s_[k] + q_[k]", all.after[k].total, "=", s.plus(all.p)],
  ];
}

/** q′_[k] after the release, in Cases 2 and 4. As printed, it counts q′_[u] twice when u = k − 1. */
function newKth({ s, k, primed }: Release, printed = false): Exact {
  const u = placeOf(primed, s);
  const q = primed.before.map((entry) => entry.q);
  if (u === k) return primed.p;
  const smaller = q[k].min(q[u]);
  return u < k - 1 || printed ? smaller.max(q[k - 1]) : smaller;
}

/** The paper's p′_y where the new job comes at or before position k in J′'s run. */
function pushedOut({ s, k, primed }: Release): Exact {
  return primed.before[k].q.max(primed.before[placeOf(primed, s)].q);
}

/** What Cases 2 and 4 both say of J′'s run. */
function displaced(release: Release): Stated[] {
  const { s, k, primed, endless } = release;
  const next = primed.after[k];
  return [
    ["p′_x and q′_[u]", primed.p, "<", primed.before[placeOf(primed, s)].q],
    ["p′_x and q′_[k]", primed.p, "<", primed.before[k].q],
    ["q′_[k]", next.q, "=", newKth(release)],
    ["s′_[k] + q′_[k]", next.total, "=", s.plus(next.q).min(endless)],
    ["p′_x and the new q′_[k]", primed.p, "≤", next.q],
  ];
}

export const case1 = inCase(1, ({ k, all, primed }, perturbed) => ({
  y: all.p,
  primedY: primed.p,
  stated: [
    unchanged("s_[k] + q_[k]", all, k),
    unchanged("s′_[k] + q′_[k]", primed, k),
    ["the k-th jobs", all.before[k].total, perturbed ? "=" : "≤", primed.before[k].total],
    ["p_y and p′_y", all.p, "≤", primed.p],
  ],
}));

export const case2 = inCase(2, (release, perturbed) => {
  const { k, all, primed } = release;
  const primedY = perturbed ? primed.p : pushedOut(release);
  const stated = [unchanged("s_[k] + q_[k]", all, k), ...displaced(release)];
  return { y: all.p, primedY, stated: [...stated, ["p_y and p′_y", all.p, "≤", primedY]] };
});

export const case3 = inCase(3, (release, perturbed) => {
  const { k, all, primed, endless } = release;
  return {
    y: perturbed ? all.p : all.before[k].q,
    primedY: primed.p,
    stated: [
      ...takesOver(release),
      unchanged("s′_[k] + q′_[k]", primed, k),
      ["p′_x = ∞", primed.p, "=", endless],
      ["q_[k] and q′_[k]", all.p, "<", primed.after[k].q],
    ],
  };
});

/**
 * Where q_[k] > q′_[k], the paper goes back to the last release before which that was not so. Each Case 2
 * since then lends its p_y to the next one's p′_y, and the first one's p′_y covers the present p_y.
 */
function lookBack(release: Release, earlier: readonly Release[]): Stated[] {
  const { k, all } = release;
  const interval = earlier.filter((other) => other.k === k);
  const since = interval.slice(interval.findLastIndex((other) => !isBehind(other)));
  const chain = [...since.filter((other) => caseOf(other) === 2), release];
  const count = (cases: readonly Release[]): Exact => Exact.of(cases.length);
  return [
    ["Case 2 at τ*", count(since.slice(0, 1).filter((other) => caseOf(other) === 2)), "=", Exact.ONE],
    ["Cases 3 and 4 since τ*", count(since.filter((other) => (caseOf(other) ?? 3) > 2)), "=", Exact.ZERO],
    ...chain
      .slice(1)
      .map((next, i): Stated => ["p_y and the next p′_y", chain[i].all.p, "≤", pushedOut(next)]),
    ["p_y and p′_y at τ*", all.before[k].q, "≤", pushedOut(chain[0])],
  ];
}

export const case4 = inCase(4, (release, perturbed, earlier) => {
  const [y, primedY] = [release.all.before[release.k].q, pushedOut(release)];
  const order: Stated[] =
    isBehind(release) && !perturbed ? lookBack(release, earlier) : [["p_y and p′_y", y, "≤", primedY]];
  return { y, primedY, stated: [...takesOver(release), ...displaced(release), ...order] };
});

export const printedFormula: Relations<readonly Release[]> = (releases) =>
  releases.filter(isDisplacing).map((release) => ({
    at: `${release.at}: q′_[k]`,
    left: release.primed.after[release.k].q,
    is: "=",
    right: newKth(release, true),
  }));
