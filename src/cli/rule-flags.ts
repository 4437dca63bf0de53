import { loadClaimFile } from "../formats/claim-file.ts";
import { InputError, quote } from "../kernel/basics/errors.ts";
import { ownRules } from "../meaning/rules/rulebook.ts";
import type { Rule } from "../meaning/rules/syntax.ts";
import { notice } from "./terminal.ts";

/** The repeatable flags, as the command line gives them. */
export interface RuleFlags {
  readonly rules?: readonly string[];
  readonly set?: readonly string[];
  readonly assume?: readonly string[];
}

export interface LoadedRules {
  readonly rules: readonly Rule[];
  readonly set: Readonly<Record<string, string>>;
  readonly assume: string | undefined;
}

/** A library call's options as flags: the same, except for those above. */
export type AsFlags<Options> = Omit<Options, keyof RuleFlags> & RuleFlags;

/** Reads the files of `--rules`, and gives the three flags as the library takes them. */
export async function loadRules({
  rules: paths = [],
  set = [],
  assume = [],
}: RuleFlags): Promise<LoadedRules> {
  const rules: Rule[] = [];
  for (const path of paths)
    rules.push(...(await loadClaimFile(path, { rulesOnly: true, onNotice: notice })).rules);
  return {
    rules: ownRules(rules),
    set: Object.fromEntries(set.map((setting) => assignment("--set", setting, "m=1/2"))),
    assume: assume.length > 1 ? assume.map((part) => `(${part})`).join(" and ") : assume[0],
  };
}

export function assignment(flag: string, text: string, example: string): [name: string, value: string] {
  const [, name, value] = /^\s*([\w.]+)\s*=\s*(\S.*?)\s*$/.exec(text) ?? [];
  if (!name) throw new InputError(`${flag} takes the form ${example}, and not ${quote(text)}`);
  return [name, value];
}
