import { Buffer } from "node:buffer";
import { createHash, type Hash } from "node:crypto";
import { InputError, messageOf } from "./errors.ts";
import { LIMITS } from "./limits.ts";

/** Reads a file that a user named, or says why that cannot be done. */
export async function readUserFile(path: string): Promise<Uint8Array> {
  try {
    const { isFile, size } = await Deno.stat(path);
    if (!isFile) throw new Error("it is not a file");
    if (size > LIMITS.fileBytes) {
      throw new Error(`it has ${size} bytes and the limit is ${LIMITS.fileBytes / 2 ** 20} MiB`);
    }
    return await Deno.readFile(path);
  } catch (error) {
    const cause = error instanceof Deno.errors.NotFound ? "no such file" : messageOf(error);
    throw new InputError(`cannot read ${path}: ${cause}`);
  }
}

/** Decodes UTF-8 or UTF-16, with or without a byte-order mark, and ends every line with `\n`. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r\n?/g, "\n");
}

/** Our formats all open with an ASCII character, so unmarked UTF-16 shows as a zero byte. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

/** Reads a user's text file; see {@linkcode decodeText}. */
export async function readUserText(path: string): Promise<string> {
  return decodeText(await readUserFile(path));
}

/** Reads a user's JSON file. */
export async function readUserJson(path: string): Promise<unknown> {
  const text = await readUserText(path);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path} is not valid JSON: ${messageOf(error)}`);
  }
}

/** The SHA-256 of bytes or text, in hexadecimal. */
export function sha256(data: Uint8Array | string): string {
  return createHash("sha256").update(data).digest("hex");
}

/** The control characters that text does not hold: all but tab, the line and page breaks, and escape. */
// deno-lint-ignore no-control-regex
const BINARY = /[\x00-\x08\x0e-\x1a\x1c-\x1f]/;

/**
 * The SHA-256 of a file of any size, in hexadecimal. In text CRLF counts as LF, since git turns one into the
 * other from machine to machine. Any other file is hashed as it is.
 */
export async function hashFile(path: string): Promise<string> {
  const asBytes = createHash("sha256");
  let asText: Hash | undefined = createHash("sha256");
  let lastReturn = "";
  for await (const chunk of (await Deno.open(path)).readable) {
    asBytes.update(chunk);
    if (!asText) continue;
    const text: string = lastReturn + Buffer.from(chunk).toString("latin1");
    // Its line feed may open the next chunk.
    lastReturn = text.endsWith("\r") ? "\r" : "";
    if (BINARY.test(text)) asText = undefined;
    else asText.update(text.replace(/\r(?=\n|$)/g, ""), "latin1");
  }
  return (asText?.update(lastReturn) ?? asBytes).digest("hex");
}

/** Whether a regular file is at `path`. */
export function isFile(path: string): boolean {
  try {
    return Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}
