import { type ProveOptions, prove } from "../../check/prove.ts";
import type { OutputFlags } from "../outputs.ts";
import type { AsFlags } from "../rule-flags.ts";
import { decideClaims } from "../verdicts.ts";

export default function proveCommand(
  claim: string,
  name: string | undefined,
  flags: AsFlags<ProveOptions> & OutputFlags,
): Promise<number> {
  return decideClaims(prove, claim, name, flags);
}
