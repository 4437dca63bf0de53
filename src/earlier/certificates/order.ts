import type { Argument } from "../../theories/clausal.ts";

/** Encodings 1 and 2 list Lemma 8's conclusion last, also where it is the claim. */
export function inStoredOrder({ goals, coverage }: Argument): Argument {
  const rank = (name: string): number => Number(name === "lemma-8-claim");
  return { goals: [...goals].sort((a, b) => rank(a.name) - rank(b.name)), coverage };
}
