/** A line of the user's text, and the column in it to point at, from 1. */
export interface Excerpt {
  readonly text: string;
  readonly column: number;
}

/** The user's input cannot be used. The message is one line that names the cause. */
export class InputError extends Error {
  override name = "InputError";
  readonly excerpt?: Excerpt;

  constructor(message?: string, options: ErrorOptions & { readonly excerpt?: Excerpt } = {}) {
    super(message, options);
    if (options.excerpt) this.excerpt = options.excerpt;
  }
}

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

/** A failed file operation, with the system's reason in words. */
export function fileError(action: string, path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const reason = messageOf(error).replace(/^[A-Z]+: ([^,]+).*/s, "$1");
  return new InputError(`cannot ${action} ${path}: ${reason}`);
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
  return new InputError(`${place}: ${error.message}`, { excerpt: error.excerpt });
}
