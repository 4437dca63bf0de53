import { existsSync } from "node:fs";
import { InputError, quote } from "../../basics/errors.ts";
import { type CheckResult, check, worstVerdict } from "../../check/check.ts";
import { type CheckOptions, flagOf } from "../../check/options.ts";
import { namedClaim } from "../../claims/catalogue.ts";
import { loadClaimFile } from "../../formats/claim-file.ts";
import { instanceJson } from "../../formats/instance-json.ts";
import { suggestion } from "../../language/suggest.ts";
import { ganttDrawing } from "../../report/gantt.ts";
import { checkJson } from "../../report/json.ts";
import { rowJson, rowText } from "../../report/ledger.ts";
import { checkText } from "../../report/text.ts";
import { type OutputFlags, writeOutputs } from "../outputs.ts";
import { attended, notice, STATUS, show, showText } from "../terminal.ts";

type Flags = CheckOptions &
  OutputFlags & { readonly row?: boolean; readonly deep?: boolean; readonly coq?: boolean };

export default async function checkCommand(
  claim: string,
  name: string | undefined,
  flags: Flags,
): Promise<number> {
  const isFile = claim === "-" || (!namedClaim(claim) && existsSync(claim));
  if (!isFile && name !== undefined) {
    throw new InputError(`${quote(claim)} is not a file; put an expression in quotes`);
  }
  const wantsRow = flags.row || flags.deep || flags.coq;
  const isId = !isFile && /^[\w./\\-]+$/.test(claim);
  if (isId && (wantsRow || !namedClaim(claim))) {
    return checkStatement(claim.toLowerCase(), flags);
  }
  if (wantsRow) throw new InputError("--row, --deep and --coq go with the id of a statement");
  return isFile ? checkFile(claim, name, flags) : checkClaim(claim, flags);
}

async function checkClaim(claim: string, flags: Flags): Promise<number> {
  const result = await attended((hooks) => check(claim, { ...flags, ...hooks }));
  show(
    flags,
    () => checkJson(result),
    () => checkText(result),
  );
  const found = result.counterexample;
  if (found) {
    writeOutputs(flags, {
      scenario: found,
      drawing: () => ganttDrawing(found.exhibits, found.subset !== undefined),
    });
  } else if (flags.save ?? flags.svg ?? flags.tikz) notice("there is no counterexample to save or draw");
  return STATUS[result.verdict];
}

async function checkFile(path: string, name: string | undefined, flags: Flags): Promise<number> {
  const all = await loadClaimFile(path, notice);
  const claims = all.filter(({ id }) => name === undefined || id === name);
  if (claims.length === 0) {
    throw new InputError(
      `${path} has no claim ${quote(name ?? "")}${suggestion(
        name ?? "",
        all.map(({ id }) => id),
      )}`,
    );
  }
  const single = (["save", "svg", "tikz", "certificate", "emitSmt", "checkpoint"] as const).find(
    (flag) => flags[flag] !== undefined,
  );
  if (name !== undefined || (single && claims.length === 1)) return checkClaim(claims[0].claim, flags);
  if (single) throw new InputError(`${flagOf(single)} is for one claim; name it after the file`);

  // Text is shown claim by claim, so that one that is refused or interrupted loses no earlier result.
  const results: (CheckResult & { id: string })[] = [];
  for (const { id, claim } of claims) {
    const result = await attended((hooks) => check(claim, { ...flags, ...hooks })).catch((error: unknown) => {
      throw error instanceof InputError ? new InputError(`${id}: ${error.message}`) : error;
    });
    if (!flags.json) showText([...(results.length > 0 ? [""] : []), `${id}:`, ...checkText(result)]);
    results.push({ id, ...result });
  }
  const verdict = worstVerdict(results);
  show(
    flags,
    () => ({ verdict, claims: results.map(checkJson) }),
    () => ["", `${path}: ${verdict}`],
  );
  return STATUS[verdict];
}

/** A row of the ledger, with its own methods and bounds. */
async function checkStatement(id: string, flags: Flags): Promise<number> {
  const [{ STATEMENTS }, { verify }] = await Promise.all([
    import("../../paper/statements.ts"),
    import("../../paper/verify.ts"),
  ]);
  const ids = STATEMENTS.map((statement) => statement.id);
  if (!ids.includes(id)) {
    throw new InputError(
      `${quote(id)} is no statement, file or comparison${suggestion(id, ids) || '; "schedproof claims" lists the ids'}`,
    );
  }
  const { row: _, deep, coq, solver, timeout, workers, json, save, ...others } = flags;
  const [unusable] = Object.keys(others);
  if (unusable) {
    throw new InputError(
      `${id} is checked by the ledger's own methods and bounds, so ${flagOf(unusable)} does not apply; --deep widens them`,
    );
  }

  const { claims } = await attended((hooks) =>
    verify({ deep, coq, solver, timeout, workers, ...hooks, only: [id] }),
  );
  const [row] = claims;
  const decisive = row.evidence.find(({ verdict }) => verdict === row.verdict) ?? row.evidence[0];
  const scenario = decisive.counterexample;
  show(
    { json },
    () => ({ ...rowJson(row), scope: decisive.scope, counterexample: scenario && instanceJson(scenario) }),
    () => rowText(row, true),
  );
  writeOutputs({ save }, { scenario });
  return STATUS[row.verdict];
}
