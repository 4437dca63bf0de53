import { quote } from "../kernel/basics/errors.ts";
import { Rejection } from "../kernel/basics/rejection.ts";
import type { Evidence, Theory } from "../theories/theory.ts";
import { EDITION, type Edition } from "./certificate.ts";

/** Each theory is loaded only for evidence that calls for it. */
export const THEORY_LOADERS = {
  smt: async () => (await import("../theories/smt/theory.ts")).smtTheory,
  induction: async () => (await import("../theories/induction/theory.ts")).inductionTheory,
  encoding1: async () => (await import("../earlier/certificates/encoding-1/theory.ts")).encoding1Theory,
  encoding2: async () => (await import("../earlier/certificates/encoding-2/theory.ts")).encoding2Theory,
} satisfies Record<string, () => Promise<Theory>>;
export type TheoryName = keyof typeof THEORY_LOADERS;

/** The editions that earlier releases wrote, by version and encoding. */
const EARLIER: Readonly<Partial<Record<string, TheoryName>>> = { "1 1": "encoding1", "2 2": "encoding2" };

export function theoryNameOf({ version, encoding }: Edition, { engine }: Evidence): TheoryName {
  if (version !== EDITION.version || encoding !== EDITION.encoding) {
    const earlier = EARLIER[`${version} ${encoding}`];
    if (!earlier) throw new Rejection(`no release wrote version ${version} with encoding ${encoding}`);
    return earlier;
  }
  if (engine === "smt" || engine === "induction") return engine;
  throw new Rejection(`the engine ${quote(engine)} writes no certificates`);
}
