import { isUtf8 } from "node:buffer";
import { InputError } from "../kernel/basics/errors.ts";

/** Text with "\n" line ends, from UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array, onNotice?: (message: string) => void): string {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) {
    throw new InputError("this is a workbook or an archive; save the sheet as CSV");
  }
  const encoding = encodingOf(bytes);
  if (encoding === "windows-1252") onNotice?.("the file is not UTF-8, so it is read as Windows-1252");
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes("\0")) throw new InputError("this is not text in UTF-8, UTF-16 or a Windows code page");
  // Old Windows tools end a file with Ctrl-Z, and joined files carry byte-order marks inside.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text)
    .replace(/\r\r?\n|\r/g, "\n")
    .replaceAll("\ufeff", "");
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}
