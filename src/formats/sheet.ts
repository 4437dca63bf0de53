/** What a reader finds in a file: jobs as text, each with the line that it stands on. */
export interface Sheet {
  readonly rows: readonly Row[];
  readonly setup?: { readonly text: string; readonly line: number };
  readonly warnings?: readonly string[];
}

export const FIELDS = ["id", "release", "processing", "setup"] as const;
export type Field = (typeof FIELDS)[number];

export interface Row extends Readonly<Partial<Record<Field, string>>> {
  readonly line: number;
  /** Where each field stands, when a job is a column and not a line. */
  readonly lines?: Readonly<Partial<Record<Field, number>>>;
}

const NAMES: Readonly<Record<Field, RegExp>> = {
  id: /^(i|j|id|name|(job|task)(s|id|name|no|number)?)$/,
  release: /^(r[ij]?|(release|arrival|ready|submit)(dates?|times?)?(r[ij]?)?)$/,
  processing: /^(p[ij]?|(processing|proc|process|run|burst)times?(p[ij]?)?|processing|duration|length)$/,
  setup: /^(s[ij]?|setup(times?)?(s[ij]?)?)$/,
};

/** The field that a heading names. Case, punctuation and a unit in brackets do not matter. */
export function fieldNamed(heading: string): Field | undefined {
  const name = heading
    .slice(0, 200)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\(.*?\)|\[.*?\]|[^\p{L}\d]/gu, "");
  return FIELDS.find((field) => NAMES[field].test(name));
}

export function isNumeric(cell: string): boolean {
  return /^[-+−]?[.,]?\d|^(ε|ϵ|eps)$/i.test(cell);
}
