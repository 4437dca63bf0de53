import { z } from "zod";
import type { Automaton } from "../automata/automaton.ts";
import { clausesOf } from "../automata/clauses.ts";
import { Product, statesFit } from "../automata/product.ts";
import { tunedAutomaton, tunedBytes } from "../automata/tuned.ts";
import type { Size } from "../size.ts";
import { Steps } from "./step-code.ts";

/** One search through states: the tuned one for the whole claim, or the general one for a clause. */
export const routeData = z.union([z.literal("tuned"), z.int().min(0)]);
export type Route = z.infer<typeof routeData>;

/** A route for each clause of the claim, or undefined if its states cannot be merged. */
export function generalRoutes(size: Size): number[] | undefined {
  const clauses = new Steps(size).fitInWords ? clausesOf(size) : undefined;
  return clauses?.every((clause) => statesFit(size, clause)) ? [...clauses.keys()] : undefined;
}

/** The searches that together settle a size. */
export function routesFor(size: Size, megabytes: number): Route[] | undefined {
  return new Steps(size).fitInWords && tunedBytes(size) < megabytes * 2 ** 18
    ? ["tuned"]
    : generalRoutes(size);
}

export function productFor(size: Size, route: number): Product {
  const clause = clausesOf(size)?.[route];
  if (!clause) throw new Error(`the claim has no clause ${route}`);
  return new Product(size, clause);
}

export function automatonFor(size: Size, route: Route): Automaton {
  return route === "tuned" ? tunedAutomaton(size) : productFor(size, route);
}
