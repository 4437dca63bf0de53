import { closest, distance } from "fastest-levenshtein";

/** "; did you mean …?" when one of the names is near the word, and otherwise nothing. */
export function suggestion(word: string, names: readonly string[]): string {
  const lowered = names.map((name) => name.toLowerCase());
  const nearest = closest(word.toLowerCase(), lowered);
  const near = distance(word.toLowerCase(), nearest) <= Math.max(2, word.length / 3);
  return near ? `; did you mean "${names[lowered.indexOf(nearest)]}"?` : "";
}
