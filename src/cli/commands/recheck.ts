import { recheckOnDemand } from "../../check/certificates/on-demand.ts";
import { decodeText } from "../../formats/decode.ts";
import { readBytes } from "../../formats/files.ts";
import { locate, located } from "../../kernel/basics/errors.ts";
import { MAX_CERTIFICATE_MEGABYTES } from "../../recheck/certificate.ts";
import { captionOf } from "../../report/caption.ts";
import { recheckText } from "../../report/text.ts";
import { STATUS, show } from "../terminal.ts";

export default async function recheckCommand(file: string, flags: { json?: boolean }): Promise<number> {
  const bytes = await readBytes(file, MAX_CERTIFICATE_MEGABYTES);
  const text = located(file, () => decodeText(bytes));
  const result = await recheckOnDemand(text).catch((error: unknown) => {
    throw locate(file, error);
  });
  show(
    flags,
    () => ({ ...result, caption: captionOf(result) }),
    () => recheckText(result),
  );
  return result.verdict === "holds" ? STATUS.holds : STATUS.refuted;
}
