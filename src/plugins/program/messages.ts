/** The text of requests and replies. docs/guides/programs.md defines them. */
import type { Vector } from "../../core/vector.ts";

/** Sent with `describe`, so that a program can refuse a later version. */
export const PROTOCOL_VERSION = 1;

/** What a program is asked. */
export type Request =
  | { type: "describe"; protocol: number; options: object }
  | { type: "start"; seed: number }
  | { type: "values"; points: readonly Vector[] }
  | { type: "hints"; x: Vector; seed: number; step: number; steps: number }
  | { type: "gradient"; x: Vector };

/** Characters gathered before a write. A whole batch could pass the longest text that V8 holds. */
const PIECE = 1 << 16;
/** Characters of a line that an error quotes. */
const QUOTED = 200;
/** A JSON string, or a non-finite number as Python, Julia or C print it. */
const STRING_OR_NON_FINITE = /"(?:[^"\\]|\\.)*"?|(-?)\b(?:(nan)|inf(?:inity)?)\b/gi;

/** The line of a request, in pieces. */
export function* encodeRequest(request: Request): Generator<string> {
  if ("points" in request) {
    let piece = '{"type":"values","points":[';
    for (const [i, point] of request.points.entries()) {
      piece += (i > 0 ? "," : "") + listOf(point);
      if (piece.length < PIECE) continue;
      yield piece;
      piece = "";
    }
    yield `${piece}]}\n`;
  } else if ("x" in request) {
    const { x, ...rest } = request;
    yield `${JSON.stringify(rest).slice(0, -1)},"x":${listOf(x)}}\n`;
  } else {
    yield `${JSON.stringify(request)}\n`;
  }
}

/** Whole numbers get a decimal point, or NumPy would make an integer array of a start at zero. */
function listOf(x: Vector): string {
  const text = JSON.stringify(Array.from(x));
  return x.some(Number.isInteger) ? text.replace(/([[,]-?\d+)(?=[,\]])/g, "$1.0") : text;
}

/** The JSON object on a line, if it holds one. A bare NaN is read as null. */
export function parseReply(line: string): Record<string, unknown> | undefined {
  if (!line.startsWith("{")) return undefined;
  const spellOut = (text: string, sign?: string, nan?: string): string =>
    sign === undefined ? text : nan ? "null" : `${sign}1e999`;
  try {
    return JSON.parse(/nan|inf/i.test(line) ? line.replace(STRING_OR_NON_FINITE, spellOut) : line);
  } catch {
    return undefined;
  }
}

/** The numbers of a list of the right length, with NaN for null; undefined for anything else. */
export function numbersOf(list: unknown, length: number): Vector | undefined {
  const fits = Array.isArray(list) && list.length === length &&
    list.every((entry) => typeof entry === "number" || entry === null);
  return fits ? Float64Array.from(list, (entry) => entry ?? NaN) : undefined;
}

/** The beginning of a line, for an error. */
export function quote(line: string): string {
  return line.length > QUOTED ? `${line.slice(0, QUOTED)}…` : line;
}
