/** Each proof and shortcut applies under some condition. Each claim here is false, and lies just outside one. */
import { expect, test } from "vitest";
import { check } from "../../src/check/check.ts";
import { exhaustive } from "../support/grids.ts";
import { brief } from "../support/search.ts";

const rule = (clauses) => ({ rules: `rule R: ${clauses}` });
const OF_R = "makespan(R) <= 25/16 * makespan(OPT)";

test.each([
  ["no work is lost", "theorem-2", { model: "startup", repeat: "1" }, 2],
  ["there is one setup time", "theorem-2", { model: "job-setups" }, 3],
  ["the second set is a subset", "for all shorter V: for all k: C(H, k) <= C(H[V], k)", {}, 1],
  ["the second set is a subset", "for all earlier V: for all k: C(H, k) <= C(H[V], k)", {}, 1],
  ["Lemma 8 has no factor", "for all subsets I: for all k: C(H, k) <= 0.99 * C(H[I], k)", {}, 1],
  ["Lemma 8 has one tie rule", "lemma-8", { ties: "any" }, 2],
  ["a ratio is not strict", "makespan(H) < 2 * makespan(OPT)", {}, 1],
  ["a ratio has no constant", "makespan(H) <= 2 * makespan(OPT) - 1", {}, 1],
  ["a ratio has no third term", "flow(H) <= 25/16 * flow(OPT)", {}, 3],
  ["only a premise may be dropped", "makespan(H) <= 2 * makespan(OPT) implies waste <= 0", {}, 2],
  ["only an asserted premise may be dropped", "not (P < 0 implies makespan(H) <= 2 * makespan(OPT))", {}, 1],
  ["H never waits", OF_R, rule("wait until best.size"), 1],
  ["H orders by size", "tct(R) <= 3/2 * tct(OPT)", rule("order by -size"), 2],
  ["H preempts for any gain", "tct(R) <= 3/2 * tct(OPT)", rule("preempt when gain > 9 * best.size"), 3],
  ["H preempts for no loss", "preemptions(R) <= preemptions", rule("preempt when gain > -1"), 2],
  ["H has one tie rule", "preemptions(R) <= preemptions", rule("preempt when gain >= 0"), 2],
  ["times scale: the claim has no constant", "s <= 1", {}, 1],
  ["times scale: the claim sets no time against a count", "s <= preemptions or preemptions = 0", {}, 2],
  ["times scale: the rule has no constant", "preemptions(R) = 0", rule("preempt when s > 1"), 2],
  [
    "times scale: the wait has no constant",
    "s = 0 or makespan(R) <= makespan(OPT) + s",
    rule("wait until 1"),
    1,
  ],
])("%s: SMT refutes %s %j, and no written invariant proves it", async (_, claim, options, jobs) => {
  const refuted = await check(claim, { ...options, maxJobs: jobs, workers: 1 });
  const induced = await check(claim, { ...options, engine: "induction", knownOnly: true });
  expect([refuted.verdict, induced.verdict]).toEqual(["refuted", "unknown"]);
});

const NO_PREEMPTION = "preemptions(R) = 0";

test.each([
  ["a suspect may have the latest release", "tct(NOPT) <= tct(OPT)", {}, { maxP: 6, maxRelease: 2 }, 3],
  [
    "the horizon covers every count",
    NO_PREEMPTION,
    rule("preempt when waiting >= 2 and now > 30 * (waiting - 1)"),
    { maxP: 2 },
    4,
  ],
  [
    "the horizon covers every count",
    NO_PREEMPTION,
    rule("preempt when done >= 1 and now > 30 * done"),
    { maxP: 2 },
    3,
  ],
  [
    "a release may lie far behind",
    NO_PREEMPTION,
    rule("preempt when running.release >= 1 and now > running.release + 5"),
    { maxP: 2 },
    4,
  ],
  ["the horizon itself is searched", NO_PREEMPTION, rule("preempt when now > 30"), { maxP: 2 }, 3],
])("%s: exhaustive search refutes %s %j", async (_, claim, options, grid, jobs) => {
  expect((await exhaustive({ claim, ...options }, grid, jobs)).verdict).toBe("refuted");
});

test.each([
  ["no slack shrinks as a gap widens", "rmax <= 1000", {}],
  ["every rule settles", NO_PREEMPTION, rule("preempt when now > 100000")],
  ["no variant moves a job within a gap", "for all earlier V: rmax[V] <= 50 or rmax[V] >= rmax", {}],
])("%s: without a latest release, %s %j is unknown", async (_, claim, options) => {
  expect(brief(await exhaustive({ claim, ...options }, { maxP: 2 }, 3))).toBe("unknown");
});
