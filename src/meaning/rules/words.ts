import { Exact } from "../../kernel/numbers/exact.ts";
import { CONNECTIVES } from "../language/conditions.ts";
import { added, scaled, single, subtracted, type Vocabulary } from "../language/sums.ts";
import type { Cursor } from "../language/tokens.ts";
import { JOB_FIELDS, type Reading, type Term, type Time } from "./syntax.ts";

export const CLAUSES = ["order", "preempt", "wait", "param"] as const;
export type Clause = (typeof CLAUSES)[number];

type Words = ReadonlyMap<string, Term>;

const time = (name: Time): Term => single({ time: name });

function fieldsOf(job: "best" | "running", prefix = `${job}.`): [string, Term][] {
  return [
    ...JOB_FIELDS.map((field): [string, Term] => [prefix + field, time(`${job}.${field}`)]),
    [`${prefix}remaining`, subtracted(time(`${job}.size`), time(`${job}.setup`))],
  ];
}

/** The quantities of `preempt when`, each in terms of the times and counts that a rule can read. */
export const DECISION_WORDS: Words = new Map<string, Term>([
  ...fieldsOf("best"),
  ...fieldsOf("running"),
  ...(["running.start", "running.left", "now", "s"] as const).map((name) => [name, time(name)] as const),
  ["gain", subtracted(time("running.left"), time("best.size"))],
  ["wasted", subtracted(time("running.size"), time("running.left"))],
  ...(["waiting", "done"] as const).map((count) => [count, single({ count })] as const),
]);

const WORDS: Record<Clause, Words> = {
  order: new Map(fieldsOf("best", "")),
  preempt: DECISION_WORDS,
  wait: new Map([...fieldsOf("best"), ["s", time("s")]]),
  param: new Map(),
};

/** What to tell a user who names a quantity of another clause. */
const ADVICE: Record<Clause, string> = {
  order: '"order by" reads only the job\'s own release, processing, setup, remaining and size',
  preempt: '"preempt when" must say whose it is, as in best.size or running.size',
  wait: '"wait until" reads only s and the fields of best, such as best.size',
  param: "a parameter is a number",
};

export const KEYWORDS = [...CONNECTIVES, ...CLAUSES, "rule", "by", "when", "until", "always", "never"];

export function isQuantity(word: string): boolean {
  return CLAUSES.some((clause) => WORDS[clause].has(word));
}

/** The words of one clause. `params` has the parameters' values by their names in lower case. */
export function vocabularyOf(
  cursor: Cursor,
  clause: Clause,
  params: ReadonlyMap<string, Exact>,
): Vocabulary<Reading> {
  return {
    keywords: KEYWORDS,
    product: counted,
    word(token) {
      const constant = params.get(token.value);
      const known = constant ? { constant, terms: [] } : WORDS[clause].get(token.value);
      if (known) return known;
      const found = cursor.describe(token);
      if (KEYWORDS.includes(token.value))
        cursor.fail(`expected a number or a quantity, found ${found}`, token);
      if (isQuantity(token.value) || clause === "param") {
        cursor.fail(`${found} cannot stand here: ${ADVICE[clause]}`, token);
      }
      const names = [...WORDS[clause].keys(), ...params.keys(), ...CLAUSES];
      return cursor.fail(`unknown name ${found}`, token, { unknownName: { word: token.value, names } });
    },
  };
}

/** Counts times times, such as (waiting − 1) · s. */
function counted(counts: Term, times: Term): Term | undefined {
  if (counts.terms.some(([, { time }]) => time) || times.terms.some(([, { count }]) => count))
    return undefined;
  return counts.terms.reduce<Term>(
    (sum, [factor, { count }]) => {
      const { constant, terms } = scaled(times, factor);
      const products: Term["terms"] = terms.map(([coefficient, { time }]) => [coefficient, { time, count }]);
      return added(sum, { constant: Exact.ZERO, terms: [[constant, { count }], ...products] });
    },
    scaled(times, counts.constant),
  );
}
