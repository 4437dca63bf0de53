import { InputError, located, quote } from "../kernel/basics/errors.ts";
import type { NamedClaim } from "../meaning/claims/catalogue.ts";
import { ownNames, parseClaim } from "../meaning/claims/parse.ts";
import { parseRules } from "../meaning/rules/parse.ts";
import { withCatalogue } from "../meaning/rules/rulebook.ts";
import type { Rule } from "../meaning/rules/syntax.ts";
import { decodeText } from "./decode.ts";
import { readBytes } from "./files.ts";

export interface ClaimFile {
  readonly claims: readonly NamedClaim[];
  readonly rules: readonly Rule[];
}

export interface ClaimFileOptions {
  /** Rules from elsewhere that the claims may name. */
  readonly rules?: readonly Rule[];
  /** Whether to pass over the claims, as for `--rules`. */
  readonly rulesOnly?: boolean;
  readonly onNotice?: (message: string) => void;
}

interface Entry {
  readonly id: string;
  readonly comment: string;
  /** Indices of its first and last line. */
  readonly first: number;
  last: number;
}

const LABEL = /^\s*([\p{L}\d_][\p{L}\d_.-]*)\s*:/u;
/** "rule" with a colon straight after it is a claim's name. */
const RULE = /^\s*rule(?!\s*:)(\s|$)/i;

/** Reads `name: claim` entries and `rule NAME:` definitions. Each runs on until the next, and `#` starts a comment. */
export function readClaimFile(bytes: Uint8Array, options: ClaimFileOptions = {}): ClaimFile {
  const lines = decodeText(bytes, options.onNotice).split("\n");
  const code = lines.map((line) => line.split("#")[0]);
  const entries: Entry[] = [];
  const ruleLines = new Set<number>();
  let [comments, inRule]: [string[], boolean] = [[], false];

  for (const [index, text] of code.entries()) {
    if (text.trim() === "") {
      comments = lines[index].includes("#") ? [...comments, lines[index].slice(text.length + 1).trim()] : [];
      continue;
    }
    const id = LABEL.exec(text)?.[1];
    const entry = entries.at(-1);
    // A claim may bind the name "rule", and use it at the start of a line.
    const opensRule: boolean =
      RULE.test(text) && (inRule || !entry || /^\s*rule\s+[^\s:<>=]+\s*:/i.test(text));
    inRule = opensRule || (inRule && id === undefined);
    if (inRule) ruleLines.add(index);
    else if (id !== undefined) {
      if (entries.some((earlier) => earlier.id === id)) {
        throw new InputError(`line ${index + 1}: the name ${quote(id)} is used twice`);
      }
      entries.push({ id, comment: comments.join(" "), first: index, last: index });
    } else if (entry) entry.last = index;
    else throw new InputError(`line ${index + 1}: expected "name: claim" or "rule NAME:"`);
    comments = [];
  }

  const rules = parseRules(
    code.map((text, index) => (ruleLines.has(index) ? text : "")).join("\n"),
    lines.join("\n"),
  );
  if (options.rulesOnly) {
    if (rules.length === 0) throw new InputError('the file has no rules; begin each with "rule NAME:"');
    return { claims: [], rules };
  }
  if (entries.length === 0) throw new InputError('the file has no claims; write each as "name: claim"');
  const names = ownNames(withCatalogue([...rules, ...(options.rules ?? [])]).values());
  const claims = entries.map(({ id, comment, first, last }) => {
    const [text, shown] = [code, lines].map((all) => all.slice(first, last + 1).join("\n"));
    const unlabelled = text.replace(LABEL, (label) => " ".repeat(label.length));
    return {
      id,
      comment,
      claim: parseClaim(unlabelled, names, { firstLine: first + 1, shown }).text.replace(/ +/g, " "),
    };
  });
  return { claims, rules };
}

export async function loadClaimFile(path: string, options?: ClaimFileOptions): Promise<ClaimFile> {
  const bytes = await readBytes(path, 1);
  return located(path, () => readClaimFile(bytes, options));
}
