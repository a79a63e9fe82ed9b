/** A program in any language as a problem. docs/guides/programs.md defines the protocol. */
import * as v from "valibot";
import type { Problem } from "../../core/objective.ts";
import type { Options } from "../../core/options.ts";
import { isFiniteVector, type Vector } from "../../core/vector.ts";
import { PROBLEM_FACTS } from "../shape.ts";
import { validate } from "../../core/validate.ts";
import { encodeRequest, numbersOf, parseReply, PROTOCOL_VERSION, quote, type Request } from "./messages.ts";
import { Program } from "./program.ts";

/** After this long without a first reply, the user is told what is being waited for. */
const PATIENCE_MS = 10_000;

const DESCRIPTION = v.object({
  ...PROBLEM_FACTS,
  hints: v.optional(v.boolean()),
  gradient: v.optional(v.boolean()),
});

/** Starts `command` in `folder`, and tells it the options. The program runs until the problem is disposed. */
export async function startProgram(
  command: readonly string[],
  folder: string,
  options: Options,
): Promise<Problem> {
  const program = new Program(command, folder);
  const { hints, gradient, ...facts } = await describe(program, options).catch(async (error) => {
    await program.end();
    throw error;
  });
  const { dimension } = facts;
  const vector = (request: Request, length = dimension): Promise<Vector> =>
    ask(program, request, `{"${request.type}": [${length} numbers]}`, (reply) => {
      return numbersOf(reply[request.type], length);
    });
  const hintsAt: Problem["hints"] = (x, { seed, step, steps }) =>
    ask(
      program,
      { type: "hints", x, seed, step, steps },
      `{"hints": [[${dimension} numbers], …]}`,
      (reply) => {
        if (!Array.isArray(reply.hints)) return undefined;
        const vectors = reply.hints.map((hint) => numbersOf(hint, dimension));
        return vectors.every((hint) => hint !== undefined) ? vectors : undefined;
      },
    );
  return {
    ...facts,
    start: (seed) => vector({ type: "start", seed }),
    async values(batch) {
      // JSON has no way to write a point that has overflowed, and f has no value there.
      const points = batch.filter(isFiniteVector);
      const values = points.length > 0 ? await vector({ type: "values", points }, points.length) : [];
      let next = 0;
      return batch.map((point) => point === points[next] ? values[next++] : NaN);
    },
    hints: hints ? hintsAt : undefined,
    gradient: gradient ? (x) => vector({ type: "gradient", x }) : undefined,
    dispose: () => program.end(),
  };
}

async function describe(program: Program, options: Options): Promise<v.InferOutput<typeof DESCRIPTION>> {
  const reminder =
    `still waiting for ${program.name} to answer: it must end each reply with a line feed, and flush`;
  const timer = setTimeout(() => console.error(reminder), PATIENCE_MS);
  const request = { type: "describe", protocol: PROTOCOL_VERSION, options } as const;
  return await ask(program, request, '{"dimension": …}', (reply) => {
    if (!("dimension" in reply)) return undefined;
    const stated = Object.entries(reply).filter(([, value]) => value !== null);
    return validate(DESCRIPTION, Object.fromEntries(stated), `the description from ${program.name}`);
  }).finally(() => clearTimeout(timer));
}

/** What `read` finds in the reply. If that is nothing, the error shows the line and what was `due`. */
async function ask<T>(
  program: Program,
  request: Request,
  due: string,
  read: (reply: Record<string, unknown>) => T | undefined,
): Promise<T> {
  const line = await program.ask(encodeRequest(request));
  const reply = parseReply(line);
  if (!reply) {
    throw program.fail(`wrote a line that is not a JSON object (print to standard error): ${quote(line)}`);
  }
  if (reply.error) {
    const text = typeof reply.error === "string" ? reply.error : JSON.stringify(reply.error);
    throw new Error(`${program.name} answered "${request.type}" with an error: ${quote(text)}`);
  }
  const found = read(reply);
  if (found !== undefined) return found;
  const list = reply[request.type];
  const size = Array.isArray(list) ? `a list of length ${list.length}` : "another reply";
  throw program.fail(`gave ${size} where ${due} is due: ${quote(line)}`);
}
