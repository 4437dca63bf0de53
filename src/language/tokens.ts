import { InputError, quote } from "../basics/errors.ts";

export interface Token {
  readonly kind: "number" | "word" | "symbol" | "end";
  /** The token's one spelling: lower case, and ASCII for ≤, ·, ∀ and the like. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

/** A fault in a claim's text, with the column to point at. */
export class ClaimSyntaxError extends InputError {
  readonly column: number;

  constructor(
    readonly source: string,
    offset: number,
    readonly problem: string,
  ) {
    super(`column ${offset + 1}: ${problem}`);
    this.column = offset + 1;
  }
}

const SPELLINGS = new Map(
  Object.entries({
    "<=": "≤ ⩽ =<",
    ">=": "≥ ⩾",
    "!=": "≠ <>",
    "=": "==",
    "*": "· × ⋅ ∗",
    "-": "− –",
    and: "∧ &&",
    or: "∨ ||",
    not: "¬ !",
    implies: "⇒ → ⟹ => ->",
    forall: "∀",
    cl: "c_l c_[l] c[l] c_{[l]}",
  }).flatMap(([value, others]) => others.split(" ").map((other) => [other, value] as const)),
);

const TOKEN =
  /(?<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(?<word>c_?\[l\]|c_\{\[l\]\}|[a-z_][a-z0-9_]*)|<=|>=|=<|=>|==|!=|<>|->|&&|\|\||[-+*/()[\],:<>=!≤⩽≥⩾≠·×⋅∗−–∧∨¬⇒→⟹∀]/iy;

function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < source.length; ) {
    if (/\s/.test(source[start])) {
      start++;
      continue;
    }
    TOKEN.lastIndex = start;
    const match = TOKEN.exec(source);
    if (!match) {
      const character = String.fromCodePoint(source.codePointAt(start) ?? 0);
      const hint = "^²³".includes(character) ? "a power is not linear" : `unexpected ${quote(character)}`;
      throw new ClaimSyntaxError(source, start, hint);
    }
    const spelling = match[0].toLowerCase();
    const kind = match.groups?.number ? "number" : match.groups?.word ? "word" : "symbol";
    tokens.push({ kind, value: SPELLINGS.get(spelling) ?? spelling, start, end: TOKEN.lastIndex });
    start = TOKEN.lastIndex;
  }
  return [...tokens, { kind: "end", value: "", start: source.length, end: source.length }];
}

const MAX_DEPTH = 40;

/** A position in a list of tokens. */
export class Cursor {
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;

  constructor(readonly source: string) {
    this.tokens = tokenize(source);
  }

  get next(): Token {
    return this.tokens[this.position];
  }

  /** The tokens not yet taken. */
  get rest(): Token[] {
    return this.tokens.slice(this.position);
  }

  take(): Token {
    const token = this.next;
    if (token.kind !== "end") this.position++;
    return token;
  }

  accept(...values: string[]): boolean {
    if (!values.includes(this.next.value)) return false;
    this.position++;
    return true;
  }

  expect(value: string): void {
    if (!this.accept(value)) this.fail(`expected "${value}", found ${this.describe()}`);
  }

  describe(token: Token = this.next): string {
    return token.kind === "end" ? "the end of the claim" : quote(this.source.slice(token.start, token.end));
  }

  /** The source from `first` to the last token taken. */
  textFrom(first: Token): string {
    return this.source.slice(first.start, this.tokens[this.position - 1].end);
  }

  nested<T>(parse: () => T): T {
    if (++this.depth > MAX_DEPTH) this.fail(`the claim is nested more than ${MAX_DEPTH} deep`);
    const result = parse();
    this.depth--;
    return result;
  }

  fail(problem: string, at: Token = this.next): never {
    throw new ClaimSyntaxError(this.source, at.start, problem);
  }
}
