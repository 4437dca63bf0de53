import { InputError } from "../../src/kernel/basics/errors.ts";
import { errorText } from "../../src/report/errors.ts";

/** What the user is told when `work` refuses its input. */
export function refusalOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof InputError) return errorText(error);
    throw error;
  }
  throw new Error("the input was accepted");
}
