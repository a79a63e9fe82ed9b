/** Runs the top level of a user's module, and turns each way that can go wrong into an `InputError`. */
import { resolve } from "node:path";
import process from "node:process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError, messageOf } from "../core/errors.ts";
import { isOwnFile } from "./installation.ts";

const MODULE = /\.[cm]?[jt]sx?$/i;

/** Advice to add to Deno's own messages. */
const ADVICE: [symptom: RegExp, advice: string][] = [
  [/not a dependency/, 'Name a package in full, as in "npm:ms@2", and a file of your own as "./file.ts".'],
  [/^(module|exports|require) is not defined/, "Use import and export default, or name the file .cjs."],
  [/^Requires \w+ access/, "Flags of Deno go to `deno run` or `deno install`: see docs/install.md."],
];

/** The paths of the modules that have loaded. */
const loaded = new Set<string>();

const urlOf = (path: string): string => pathToFileURL(resolve(path)).href;
const isOwnFrame = (frame: string): boolean => isOwnFile(fileURLToPath(frame));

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
    const exports = await Promise.race([fault, import(urlOf(path))]);
    // A promise that the module left to fail is reported only on the next turn of the event loop.
    await Promise.race([fault, new Promise((resume) => setTimeout(resume))]);
    loaded.add(path);
    return exports;
  } catch (error) {
    throw new InputError(`cannot load ${path}: ${explain(error)}`);
  } finally {
    restore();
  }
}

/**
 * Sends to `report` what users' modules throw outside any call of ours, as from a timer or a promise that
 * nothing awaits. A fault of our own keeps its stack trace.
 */
export function onStrayFault(report: (error: InputError) => void): void {
  catchUncaught((error) => {
    const frames = framesOf(error);
    if (loaded.size === 0 || (frames.length > 0 && frames.every(isOwnFrame))) return false;
    const suspects = [...loaded].filter((path) => frames.some((frame) => frame.startsWith(urlOf(path))));
    const who = (suspects.length > 0 ? suspects : [...loaded]).join(" or ");
    const advice = "Catch the error in the timer or promise that it comes from. Finished runs are kept.";
    report(new InputError(`${who} threw an error after loading: ${explain(error)}\n${advice}`));
    return true;
  });
}

/** Offers each uncaught error to `handle`, which says if it took it, until the returned function is called. */
function catchUncaught(handle: (error: unknown) => boolean): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  addEventListener("error", (event) => handle(event.error) && event.preventDefault(), { signal });
  addEventListener("unhandledrejection", (event) => handle(event.reason) && event.preventDefault(), {
    signal,
  });
  return () => listening.abort();
}

/** Until the returned function is called, an exit or an uncaught error goes to `report` instead. */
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
  const exits = [Deno.exit, process.exit] as const;
  [Deno.exit, process.exit] = [guard(exits[0]), guard(exits[1])];
  const release = catchUncaught((error) => {
    report(error);
    return true;
  });
  return () => {
    watching = false;
    [Deno.exit, process.exit] = exits;
    release();
  };
}

function framesOf(error: unknown): string[] {
  return error instanceof Error && error.stack?.match(/file:\/\/\/\S+:\d+:\d+/g) || [];
}

/** The message, the line of the user's code where it arose, and what to do. */
function explain(error: unknown): string {
  // Deno's hint, to run `deno add`, would change our configuration and not the user's.
  const message = messageOf(error).replace(/\n.*hint: .*deno add.*/, "");
  const place = framesOf(error).find((frame) => !frame.startsWith(import.meta.url));
  const advice = ADVICE.find(([symptom]) => symptom.test(message))?.[1];
  return [message, place && !message.includes(place) && `    at ${place}`, advice].filter(Boolean).join("\n");
}
