import { InputError, located, messageOf, quote } from "../basics/errors.ts";
import type { NamedClaim } from "../claims/catalogue.ts";
import { parseClaim } from "../claims/parse.ts";
import { ClaimSyntaxError } from "../language/tokens.ts";
import { decodeText } from "./decode.ts";
import { readBytes } from "./files.ts";

interface Entry {
  readonly id: string;
  readonly comment: string;
  /** The claim's text on each of its lines, and where that text starts. */
  readonly parts: { text: string; line: number; column: number }[];
}

/** Reads `name: claim` entries. A claim runs on until the next name, and `#` starts a comment. */
export function readClaimFile(bytes: Uint8Array, onNotice?: (message: string) => void): NamedClaim[] {
  const entries: Entry[] = [];
  let comments: string[] = [];
  for (const [index, whole] of decodeText(bytes, onNotice).split("\n").entries()) {
    const [code, ...remark] = whole.split("#");
    if (code.trim() === "") {
      comments = remark.length > 0 ? [...comments, remark.join("#").trim()] : [];
      continue;
    }
    const [label = "", id] = /^\s*([\p{L}\d_][\p{L}\d_.-]*)\s*:/u.exec(code) ?? [];
    if (id) {
      if (entries.some((entry) => entry.id === id)) {
        throw new InputError(`line ${index + 1}: the name ${quote(id)} is used twice`);
      }
      entries.push({ id, comment: comments.join(" "), parts: [] });
    }
    const entry = entries.at(-1);
    if (!entry) throw new InputError(`line ${index + 1}: expected "name: claim"`);
    entry.parts.push({ text: code.slice(label.length), line: index + 1, column: label.length });
    comments = [];
  }
  if (entries.length === 0) throw new InputError('the file has no claims; write each as "name: claim"');
  return entries.map((entry) => ({ id: entry.id, comment: entry.comment, claim: checkedText(entry) }));
}

function checkedText({ parts }: Entry): string {
  try {
    return parseClaim(parts.map(({ text }) => text).join(" ")).text.replace(/ +/g, " ");
  } catch (error) {
    if (!(error instanceof ClaimSyntaxError)) {
      throw new InputError(`line ${parts[0].line}: ${messageOf(error)}`);
    }
    let [part, column] = [0, error.column];
    for (; column > parts[part].text.length + 1; part++) column -= parts[part].text.length + 1;
    throw new InputError(`line ${parts[part].line}, column ${parts[part].column + column}: ${error.problem}`);
  }
}

export async function loadClaimFile(
  path: string,
  onNotice?: (message: string) => void,
): Promise<NamedClaim[]> {
  const bytes = await readBytes(path, 1);
  return located(path, () => readClaimFile(bytes, onNotice));
}
