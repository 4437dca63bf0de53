import { setupAdvice } from "../../check/options.ts";
import { type ProveOptions, prove } from "../../check/prove.ts";
import { InputError } from "../../kernel/basics/errors.ts";
import type { OutputFlags } from "../outputs.ts";
import type { AsFlags } from "../rule-flags.ts";
import { decideClaims } from "../verdicts.ts";

export default function proveCommand(
  claim: string,
  name: string | undefined,
  flags: AsFlags<ProveOptions> & OutputFlags & { readonly setup?: number },
): Promise<number> {
  if (flags.setup !== undefined) {
    const advice = setupAdvice(Number.isNaN(flags.setup) ? 0 : flags.setup);
    throw new InputError("prove covers every setup time, so it has no --setup", { advice });
  }
  return decideClaims(prove, claim, name, flags);
}
