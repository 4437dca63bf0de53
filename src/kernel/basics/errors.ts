/** A line of the user's text, and the column in it to point at, from 1. */
export interface Excerpt {
  readonly text: string;
  readonly column: number;
}

/** A word that names nothing, and the names that could stand in its place. */
export interface UnknownName {
  readonly word: string;
  readonly names: readonly string[];
}

/** What an input error knows beside its cause. `errorText` puts it into words. */
export interface ErrorDetails {
  readonly excerpt?: Excerpt;
  readonly unknownName?: UnknownName;
  /** What to try instead. */
  readonly advice?: string;
}

/** The user's input cannot be used. The message is one line that names the cause. */
export class InputError extends Error implements ErrorDetails {
  override name = "InputError";
  readonly excerpt?: Excerpt;
  readonly unknownName?: UnknownName;
  readonly advice?: string;

  constructor(message?: string, options: ErrorOptions & ErrorDetails = {}) {
    super(message, options);
    this.excerpt = options.excerpt;
    this.unknownName = options.unknownName;
    this.advice = options.advice;
  }
}

/** The input is sound, but it is beyond the engine that was asked. */
export class OutOfReach extends InputError {}

/** Work stopped short of an answer: a time limit, a dead solver, too little memory. */
export class Unfinished extends Error {
  override name = "Unfinished";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The user's text, short enough and plain enough to stand inside a one-line message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** Runs `work`, and says where an input error of its comes from. */
export function located<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw locate(place, error);
  }
}

/** An input error with its place put in front. Any other error is left as it is. */
export function locate(place: string, error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(`${place}: ${error.message}`, error);
}
