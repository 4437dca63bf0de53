import { decodeText } from "../../formats/decode.ts";
import { readBytes } from "../../formats/files.ts";
import { located } from "../../kernel/basics/errors.ts";
import { MAX_CERTIFICATE_MEGABYTES } from "../../recheck/certificate.ts";
import { recheck } from "../../recheck/recheck.ts";
import { captionOf } from "../../report/caption.ts";
import { recheckText } from "../../report/text.ts";
import { STATUS, show } from "../terminal.ts";

export default async function recheckCommand(file: string, flags: { json?: boolean }): Promise<number> {
  const bytes = await readBytes(file, MAX_CERTIFICATE_MEGABYTES);
  const result = located(file, () => recheck(decodeText(bytes)));
  show(
    flags,
    () => ({ ...result, caption: captionOf(result) }),
    () => recheckText(result),
  );
  return result.verdict === "holds" ? STATUS.holds : STATUS.refuted;
}
