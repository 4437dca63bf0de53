import { CATALOGUE } from "../../claims/catalogue.ts";
import { loadClaimFile } from "../../formats/claim-file.ts";
import { STATEMENTS } from "../../paper/statements.ts";
import { wrapped } from "../../report/words.ts";
import { notice, STATUS, show } from "../terminal.ts";

/** The text form is itself a file of claims. */
export default async function claimsCommand(
  file: string | undefined,
  flags: { json?: boolean },
): Promise<number> {
  const claims = file === undefined ? CATALOGUE : await loadClaimFile(file, notice);
  const others =
    file === undefined
      ? STATEMENTS.map(({ id }) => id).filter((id) => !claims.some((claim) => claim.id === id))
      : [];
  show(
    flags,
    () => ({ claims, otherStatements: others }),
    () => [
      ...claims.flatMap(({ id, comment, claim }) => [
        ...(comment ? wrapped(comment, "# ") : []),
        ...wrapped(`${id}: ${claim}`, "", "  "),
        "",
      ]),
      ...(others.length > 0
        ? wrapped(`These have checks of their own, which "check ID" runs: ${others.join(", ")}.`, "# ")
        : []),
    ],
  );
  return STATUS.holds;
}
