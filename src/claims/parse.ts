import { InputError } from "../basics/errors.ts";
import { suggestion } from "../language/suggest.ts";
import { Cursor } from "../language/tokens.ts";
import { KEYWORDS, parseSum, QUANTITY_NAMES, type Scope } from "./parse-expression.ts";
import type { Claim, Comparison, Relation, Statement } from "./syntax.ts";

const MAX_CLAIM_LENGTH = 4000;
const MAX_NESTED_POSITIONS = 2;
const RELATIONS: readonly Relation[] = ["<", "<=", "=", "!=", ">=", ">"];

/** Reads a claim. The grammar is in docs/claims.md. */
export function parseClaim(text: string): Claim {
  if (text.length > MAX_CLAIM_LENGTH) {
    throw new InputError(`the claim has ${text.length} characters; the limit is ${MAX_CLAIM_LENGTH}`);
  }
  const cursor = new Cursor(text.replace(/\s/g, " "));
  const subset = parseSubsetQuantifier(cursor);
  const body = parseStatement(cursor, { subset, positions: [] });
  if (cursor.next.kind !== "end") {
    const hint = cursor.next.kind === "word" ? suggestion(cursor.next.value, KEYWORDS) : "";
    cursor.fail(`unexpected ${cursor.describe()}${hint}`);
  }
  return { text: cursor.source.trim(), subset, body };
}

function acceptForAll(cursor: Cursor): boolean {
  if (!cursor.accept("for")) return cursor.accept("forall");
  cursor.expect("all");
  return true;
}

function parseSubsetQuantifier(cursor: Cursor): string | undefined {
  const opening = cursor.rest.slice(0, 3).map((token) => token.value);
  if (!/^(for all|forall) subsets?\b/.test(opening.join(" "))) return undefined;
  acceptForAll(cursor);
  cursor.take();
  return cursor.accept(":", ",") ? "i" : parseNewName(cursor, { positions: [] });
}

function parseNewName(cursor: Cursor, scope: Scope): string {
  const { kind, value } = cursor.next;
  if (/^subsets?$/.test(value)) {
    cursor.fail('"for all subsets" must open the claim; put any premise after it');
  }
  const taken = [...KEYWORDS, ...QUANTITY_NAMES, ...scope.positions, scope.subset];
  if (kind !== "word" || taken.some((name) => name?.toLowerCase() === value)) {
    cursor.fail(`expected a new name, found ${cursor.describe()}`);
  }
  cursor.take();
  if (!cursor.accept(",")) cursor.expect(":");
  return value;
}

function parseStatement(cursor: Cursor, scope: Scope): Statement {
  const first = cursor.next;
  const premise = parseList(cursor, "or", () => parseList(cursor, "and", () => parseUnit(cursor, scope)));
  const text = cursor.textFrom(first);
  if (!cursor.accept("implies")) return premise;
  return { kind: "implies", premise, text, conclusion: cursor.nested(() => parseStatement(cursor, scope)) };
}

function parseList(cursor: Cursor, kind: "and" | "or", parsePart: () => Statement): Statement {
  const parts = [parsePart()];
  while (cursor.accept(kind)) parts.push(parsePart());
  return parts.length === 1 ? parts[0] : { kind, parts };
}

function parseUnit(cursor: Cursor, scope: Scope): Statement {
  return cursor.nested(() => {
    if (cursor.accept("not")) return { kind: "not", part: parseUnit(cursor, scope) };
    if (acceptForAll(cursor)) {
      if (scope.positions.length === MAX_NESTED_POSITIONS) {
        cursor.fail(`at most ${MAX_NESTED_POSITIONS} quantifiers over positions may be nested`);
      }
      const name = parseNewName(cursor, scope);
      return {
        kind: "forall",
        name,
        body: parseStatement(cursor, { ...scope, positions: [...scope.positions, name] }),
      };
    }
    if (!opensStatement(cursor)) return parseComparisons(cursor, scope);
    cursor.expect("(");
    const inner = parseStatement(cursor, scope);
    cursor.expect(")");
    return inner;
  });
}

/** A parenthesis holds a statement, and not a sum, when a comparison stands inside it. */
function opensStatement(cursor: Cursor): boolean {
  let depth = 0;
  for (const { value } of cursor.rest) {
    if (value === "(") depth++;
    if (value === ")") depth--;
    if (depth <= 0) return false;
    if (RELATIONS.some((relation) => relation === value)) return true;
  }
  return false;
}

/** One comparison, or a chain such as a <= b < c. */
function parseComparisons(cursor: Cursor, scope: Scope): Statement {
  const parts: Comparison[] = [];
  let first = cursor.next;
  let left = parseSum(cursor, scope);
  for (;;) {
    const relation = RELATIONS.find((known) => known === cursor.next.value);
    if (!relation) break;
    cursor.take();
    const second = cursor.next;
    const right = parseSum(cursor, scope);
    parts.push({ kind: "compare", left, relation, right, text: cursor.textFrom(first) });
    [first, left] = [second, right];
  }
  if (parts.length === 0) cursor.fail(`expected a comparison such as <=, found ${cursor.describe()}`);
  return parts.length === 1 ? parts[0] : { kind: "and", parts };
}
