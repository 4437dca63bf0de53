import { messageOf } from "../basics/errors.ts";
import { suggestion } from "../language/suggest.ts";
import type { Cursor, Token } from "../language/tokens.ts";
import { Exact } from "../numbers/exact.ts";
import { MAX_NUMBER_LENGTH, parseExact } from "../numbers/parse-exact.ts";
import { type Expression, type JobSet, type Measure, RUN_MEASURES, type Unknown } from "./syntax.ts";

/** The names that quantifiers have introduced. */
export interface Scope {
  readonly subset?: string;
  readonly positions: readonly string[];
}

const PLAIN_MEASURES: readonly Measure[] = ["s", "P", ...RUN_MEASURES];
const SCHEDULES = ["H", "OPT", "SRPT"] as const;
export const KEYWORDS = ["and", "or", "not", "implies", "for", "all", "forall", "subsets"];
export const QUANTITY_NAMES = ["makespan", "tct", "C", "n", ...PLAIN_MEASURES, ...SCHEDULES];

export function parseSum(cursor: Cursor, scope: Scope): Expression {
  let sum = parseProduct(cursor, scope);
  while (cursor.next.value === "+" || cursor.next.value === "-") {
    const sign = Exact.of(cursor.take().value === "+" ? 1 : -1);
    const { constant, terms } = scaled(parseProduct(cursor, scope), sign);
    sum = { constant: sum.constant.plus(constant), terms: [...sum.terms, ...terms] };
  }
  return sum;
}

function parseProduct(cursor: Cursor, scope: Scope): Expression {
  let product = parseFactor(cursor, scope);
  for (;;) {
    const operator = cursor.next;
    // As in print, "2s" and "25/16 makespan(OPT)" are products.
    const adjacent =
      product.terms.length === 0 &&
      (operator.value === "(" || (operator.kind === "word" && !KEYWORDS.includes(operator.value)));
    if (!adjacent && !cursor.accept("*", "/")) return product;
    const factor = parseFactor(cursor, scope);

    if (operator.value === "/") {
      if (factor.terms.length > 0) {
        cursor.fail("dividing by a quantity is not linear; multiply both sides by it instead", operator);
      }
      if (factor.constant.sign === 0) cursor.fail("division by zero", operator);
      product = scaled(product, Exact.ONE.over(factor.constant));
    } else if (factor.terms.length === 0) product = scaled(product, factor.constant);
    else if (product.terms.length === 0) product = scaled(factor, product.constant);
    else {
      product =
        counted(product, factor) ??
        counted(factor, product) ??
        cursor.fail("a product of two quantities is not linear", operator);
    }

    const numbers = [product.constant, ...product.terms.map(([coefficient]) => coefficient)];
    if (numbers.some((number) => `${number}`.length > MAX_NUMBER_LENGTH)) {
      cursor.fail(`this gives a constant of more than ${MAX_NUMBER_LENGTH} digits`, operator);
    }
  }
}

function parseFactor(cursor: Cursor, scope: Scope): Expression {
  return cursor.nested(() => {
    const token = cursor.take();
    if (token.kind === "word") return single(parseUnknown(cursor, scope, token));
    if (token.kind === "number") return { constant: parseConstant(cursor, token), terms: [] };
    if (token.value === "-") return scaled(parseFactor(cursor, scope), Exact.of(-1));
    if (token.value !== "(") {
      cursor.fail(`expected a number or a quantity, found ${cursor.describe(token)}`, token);
    }
    const inner = parseSum(cursor, scope);
    cursor.expect(")");
    return inner;
  });
}

function parseConstant(cursor: Cursor, token: Token): Exact {
  try {
    return parseExact(token.value);
  } catch (error) {
    return cursor.fail(messageOf(error), token);
  }
}

function parseUnknown(cursor: Cursor, scope: Scope, token: Token): Unknown {
  const name = token.value;
  if (scope.positions.includes(name)) return { kind: "bound", name };
  if (name === "n") return { kind: "count", of: parseJobSet(cursor, scope) };
  if (name === "makespan" || name === "tct" || name === "c") return parseCall(cursor, scope, name);
  const measure = PLAIN_MEASURES.find((plain) => plain.toLowerCase() === name);
  if (measure) return { kind: "measure", measure, of: parseJobSet(cursor, scope) };

  const found = cursor.describe(token);
  if (name === "k") cursor.fail('k needs a quantifier: begin with "for all k:"', token);
  if (SCHEDULES.some((schedule) => schedule.toLowerCase() === name)) {
    cursor.fail(`${found} is a schedule; measure it with makespan(…), tct(…) or C(…, k)`, token);
  }
  return cursor.fail(
    `unknown name ${found}${suggestion(name, [...QUANTITY_NAMES, ...KEYWORDS, ...scope.positions])}`,
    token,
  );
}

function parseCall(cursor: Cursor, scope: Scope, name: "makespan" | "tct" | "c"): Unknown {
  cursor.expect("(");
  const schedule = SCHEDULES.find((known) => known.toLowerCase() === cursor.next.value);
  if (!schedule) {
    const hint = cursor.next.kind === "word" ? suggestion(cursor.next.value, SCHEDULES) : "";
    return cursor.fail(`expected H, OPT or SRPT, found ${cursor.describe()}${hint}`);
  }
  cursor.take();
  const of = parseJobSet(cursor, scope);
  const index = name === "c" ? parseIndex(cursor, scope) : single({ kind: "count", of });
  cursor.expect(")");
  if (name === "tct") return { kind: "measure", measure: `tct.${schedule}`, of };
  return { kind: "measure", measure: schedule === "H" ? "C.H" : "C.SRPT", of, index };
}

function parseIndex(cursor: Cursor, scope: Scope): Expression {
  cursor.expect(",");
  const first = cursor.next;
  const index = parseSum(cursor, scope);
  const whole = (number: Exact): boolean => number.reduced().den === 1n;
  if (
    !whole(index.constant) ||
    index.terms.some(([factor, { kind }]) => kind === "measure" || !whole(factor))
  ) {
    cursor.fail("a position is a whole number made from k and n, such as 2, k + 1 or n - 1", first);
  }
  if (index.terms.length === 0 && index.constant.sign <= 0) cursor.fail("positions start at 1", first);
  return index;
}

/** An optional "[I]" or "(I)" after a name. */
function parseJobSet(cursor: Cursor, scope: Scope): JobSet {
  const bracket = cursor.next.value;
  if (!cursor.accept("[", "(")) return "all";
  if (!scope.subset) cursor.fail('to speak of a subset, begin the claim with "for all subsets I:"');
  if (!cursor.accept(scope.subset)) {
    cursor.fail(`expected the subset ${scope.subset.toUpperCase()}, found ${cursor.describe()}`);
  }
  cursor.expect(bracket === "[" ? "]" : ")");
  return "subset";
}

function single(unknown: Unknown): Expression {
  return { constant: Exact.ZERO, terms: [[Exact.ONE, unknown]] };
}

function scaled({ constant, terms }: Expression, factor: Exact): Expression {
  return {
    constant: constant.times(factor),
    terms: terms.map(([coefficient, unknown]) => [coefficient.times(factor), unknown]),
  };
}

/** Counts times measures, such as (n − 1) · s, which is linear once the size is fixed. */
function counted(times: Expression, measures: Expression): Expression | undefined {
  if (times.terms.some(([, { kind }]) => kind === "measure")) return undefined;
  const { constant, terms } = scaled(times, measures.constant);
  const products = terms.filter(([factor]) => factor.sign !== 0);
  for (const [factor, unknown] of measures.terms) {
    if (unknown.kind !== "measure" || unknown.times) return undefined;
    products.push([factor, { ...unknown, times }]);
  }
  return { constant, terms: products };
}
