import { sha256 } from "../../core/files.ts";

const PLAIN = /^[a-z0-9]+(?:[-_][a-z0-9]+)*$/;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;
const LONGEST = 60;

/**
 * A file name for any text, safe on every system. A short lower-case name stays as it is. Any other is
 * reduced to one and gets `--` and a hash, so that different texts differ even where case is ignored.
 *
 * @example
 * ```ts
 * console.log(safeName("cv-zod"), safeName("../zod[rate=10]"));
 * ```
 */
export function safeName(text: string): string {
  if (text.length <= LONGEST && PLAIN.test(text) && !WINDOWS_DEVICE.test(text)) return text;
  const words = text.normalize("NFKD").toLowerCase().match(/[a-z0-9]+/g) ?? ["x"];
  return `${words.join("-").slice(0, LONGEST)}--${sha256(JSON.stringify(text)).slice(0, 10)}`;
}
