import { z } from "zod";
import type { Size } from "../size.ts";
import type { Automaton } from "./automaton.ts";
import { clausesOf } from "./general/clauses.ts";
import { Product, statesFit } from "./general/product.ts";
import { Steps } from "./steps.ts";
import { tunedAutomaton, tunedBytes } from "./tuned/automata.ts";

/** One search through states: the tuned one for the whole claim, or the general one for a clause. */
export const routeData = z.union([z.literal("tuned"), z.int().min(0)]);
export type Route = z.infer<typeof routeData>;

/** The searches that together settle a size, or undefined if its states cannot be merged. */
export function routesFor(size: Size, megabytes: number, mayTune = true): Route[] | undefined {
  if (!new Steps(size).fitInWords) return undefined;
  if (mayTune && tunedBytes(size) < megabytes * 2 ** 18) return ["tuned"];
  const clauses = clausesOf(size);
  return clauses?.every((clause) => statesFit(size, clause)) ? [...clauses.keys()] : undefined;
}

export function automatonFor(size: Size, route: Route): Automaton {
  if (route === "tuned") return tunedAutomaton(size);
  const clause = clausesOf(size)?.[route];
  if (!clause) throw new Error(`the claim has no clause ${route}`);
  return new Product(size, clause);
}
