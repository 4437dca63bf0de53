import { closest, distance } from "fastest-levenshtein";
import type { InputError, UnknownName } from "../kernel/basics/errors.ts";

/** An input error as the user reads it: its cause, and then a likely spelling or else its advice. */
export function errorText({ message, unknownName, advice }: InputError): string {
  const hint = (unknownName && suggestion(unknownName)) ?? advice;
  return hint === undefined ? message : `${message}; ${hint}`;
}

function suggestion({ word, names }: UnknownName): string | undefined {
  const lowered = names.map((name) => name.toLowerCase());
  const nearest = closest(word.toLowerCase(), lowered);
  const near = distance(word.toLowerCase(), nearest) <= Math.max(2, word.length / 3);
  return near ? `did you mean "${names[lowered.indexOf(nearest)]}"?` : undefined;
}
