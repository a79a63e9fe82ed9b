/**
 * A program for the protocol's tests: f(x) = Σ xᵢ². Its option `values` is written, as it is, in place of the
 * answer to that request, and `act` names something else to do then.
 */
import { createInterface } from "node:readline";
import process from "node:process";

const ACTS: Record<string, () => unknown> = {
  exit() {
    console.error(`${"mesh ".repeat(100)}\nthe solver ran out of memory`);
    Deno.exit(3);
  },
  crash: () => Deno.kill(Deno.pid, "SIGKILL"),
  linger: () => setInterval(() => {}, 1000),
};

let options;
for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  options ??= request.options;
  const { dimension = 2, act } = options;
  const replies = {
    describe: () => ({ dimension, hints: true, gradient: true, target: null, notes: [`${Deno.pid}`, line] }),
    start: () => ({ start: Array(dimension).fill(request.seed + 1) }),
    values: () => ({ values: request.points.map((x) => x.reduce((sum, v) => sum + v * v, 0)) }),
    hints: () => ({ hints: [request.x, request.x.map(() => request.step)] }),
    gradient: () => ({ gradient: request.x.map((v) => 2 * v) }),
  };
  if (request.type === "values") ACTS[act]?.();
  process.stdout.write(options[request.type] ?? `${JSON.stringify(replies[request.type]())}\n`);
}
