/**
 * A method for the protocol's tests. Its option `script` is a JSON list of what it sends in turn: an object, a raw
 * line, or the name of an act. The last entry repeats. It appends all that it is told to the file `log`.
 */
import { createInterface } from "node:readline";
import process from "node:process";

const ACTS: Record<string, () => unknown> = {
  exit() {
    console.error("the solver ran out of memory");
    Deno.exit(3);
  },
  leave() {
    console.log('{"type": "done"}');
    Deno.exit(0);
  },
  hang: () => setInterval(() => {}, 1000),
};

let script, log;
for await (const line of createInterface({ input: process.stdin })) {
  const message = JSON.parse(line);
  if (message.type === "solve") [script, log] = [JSON.parse(message.options.script), message.options.log];
  if (log) Deno.writeTextFileSync(log, `${JSON.stringify([Deno.pid, message])}\n`, { append: true });
  const next = script.length > 1 ? script.shift() : script[0];
  if (Object.hasOwn(ACTS, next)) ACTS[next]();
  else console.log(typeof next === "string" ? next : JSON.stringify(next));
}
