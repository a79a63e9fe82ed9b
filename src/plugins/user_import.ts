/** Runs the top level of a user's module, and turns each way that can go wrong into an `InputError`. */
import { resolve } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "../core/errors.ts";

const MODULE = /\.[cm]?[jt]sx?$/i;

/** Advice to add to Deno's own messages. */
const ADVICE: [symptom: RegExp, advice: string][] = [
  [/not a dependency/, 'Name a package in full, as in "npm:ms@2", and a file of your own as "./file.ts".'],
  [/^(module|exports|require) is not defined/, "Use import and export default, or name the file .cjs."],
  [/^Requires \w+ access/, "Flags of Deno go to `deno run` or `deno install`: see docs/install.md."],
];

/** The exports of the module at `path`. */
export async function importGuarded(path: string): Promise<Record<string, unknown>> {
  if (!MODULE.test(path)) {
    throw new InputError(
      `cannot load ${path}: it must be a .ts, .js or .json file. ` +
        "A program in another language is named by a .json plugin: see docs/guides/programs.md",
    );
  }
  const { promise: fault, reject } = Promise.withResolvers<never>();
  const restore = watchForFaults(reject);
  try {
    const exports = await Promise.race([fault, import(pathToFileURL(resolve(path)).href)]);
    // A promise that the module left to fail is reported only on the next turn of the event loop.
    await Promise.race([fault, new Promise((resume) => setTimeout(resume))]);
    return exports;
  } catch (error) {
    throw new InputError(`cannot load ${path}: ${explain(error)}`);
  } finally {
    restore();
  }
}

/** Until the returned function is called, an exit or a stray rejection goes to `report` instead. */
function watchForFaults(report: (error: unknown) => void): () => void {
  let watching = true;
  // The module may keep the guard and call it later, when it must act as the original does.
  const guard = <Code>(exit: (code?: Code) => never) => (code?: Code): never => {
    if (!watching) return exit(code);
    const error = new Error(
      "it exits as it loads. Put what only a script should do under `if (import.meta.main)`",
    );
    report(error);
    throw error;
  };
  const onRejection = (event: Event): void => {
    event.preventDefault();
    report((event as PromiseRejectionEvent).reason);
  };
  const exits = [Deno.exit, process.exit] as const;
  [Deno.exit, process.exit] = [guard(exits[0]), guard(exits[1])];
  addEventListener("unhandledrejection", onRejection);
  return () => {
    watching = false;
    [Deno.exit, process.exit] = exits;
    removeEventListener("unhandledrejection", onRejection);
  };
}

/** The message, the line of the user's code where it arose, and what to do. */
function explain(error: unknown): string {
  // Deno's hint, to run `deno add`, would change our configuration and not the user's.
  const message = messageOf(error).replace(/\n.*hint: .*deno add.*/, "");
  const frames = error instanceof Error ? error.stack?.match(/file:\/\/\S+:\d+:\d+/g) : undefined;
  const place = frames?.find((frame) => !frame.startsWith(import.meta.url));
  const advice = ADVICE.find(([symptom]) => symptom.test(message))?.[1];
  return [message, place && !message.includes(place) && `    at ${place}`, advice].filter(Boolean).join("\n");
}
