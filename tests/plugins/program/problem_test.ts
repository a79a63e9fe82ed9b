import { fileURLToPath } from "node:url";
import { startProgram } from "../../../src/plugins/program/problem.ts";
import { assert } from "../../support/assert.ts";

const FOLDER = fileURLToPath(new URL(".", import.meta.url));
const COMMAND = [Deno.execPath(), "run", "-A", "--no-config", "scripted.ts"];
const point = (...x: number[]) => Float64Array.from(x);
const PAIR = [point(1, 2), point(3, 4)];

async function scripted(options = {}) {
  const problem = await startProgram(COMMAND, FOLDER, options);
  return { ...problem, [Symbol.asyncDispose]: async () => await problem.dispose() };
}

Deno.test("a program is told its options, and answers every request, also several at once", async () => {
  await using problem = await scripted({ dimension: 2 });
  assert.deepEqual(JSON.parse(problem.notes[1]), {
    type: "describe",
    protocol: 1,
    options: { dimension: 2 },
  });
  assert.deepEqual(
    await Promise.all([
      problem.start(4),
      problem.values(PAIR),
      problem.hints(point(0.1, 1e-300), { seed: 0, step: 7, steps: 9 }),
      problem.gradient(point(1, -2)),
    ]),
    [point(5, 5), [5, 25], [point(0.1, 1e-300), point(7, 7)], point(2, -4)],
  );
});

Deno.test("a point that has overflowed is not sent, and has no value", async () => {
  await using problem = await scripted();
  assert.deepEqual(await problem.values([PAIR[0], point(Infinity, 0), PAIR[1]]), [5, NaN, 25]);
});

Deno.test("CRLF, blank lines, null and Python's bare tokens are read", async () => {
  await using problem = await scripted({ values: '\r\n{"values": [NaN, null, Infinity, -Infinity]}\r\n' });
  assert.deepEqual(await problem.values([...PAIR, ...PAIR]), [NaN, NaN, Infinity, -Infinity]);
});

Deno.test("a request and a reply far larger than a pipe pass whole", async () => {
  const dimension = 100_000;
  await using problem = await scripted({ dimension });
  const batch = [0.5, 1.5, 2.5].map((entry) => new Float64Array(dimension).fill(entry));
  assert.deepEqual(await problem.values(batch), [25_000, 225_000, 625_000]);
  assert.deepEqual(await problem.gradient(batch[1]), new Float64Array(dimension).fill(3));
});

Deno.test("an error reply fails its request, and the program carries on", async () => {
  await using problem = await scripted({ values: '{"error": "NaN in the mesh"}\n' });
  await assert.rejects(problem.values(PAIR), /answered "values" with an error: NaN in the mesh$/);
  assert.deepEqual(await problem.start(0), point(1, 1));
});

for (
  const [fault, options, reason] of [
    ["a print", { values: "iteration 1\n" }, /not a JSON object.*: iteration 1$/],
    ["a wrong length", { values: '{"values": [1]}\n' }, /length 1 where .*2 numbers.*: \{"values": \[1\]\}$/],
    ["text for a number", { values: '{"values": [1, "2"]}\n' }, /is due: \{"values": \[1, "2"\]\}$/],
    ["an exit", { act: "exit" }, /exited with code 3; .* the solver ran out of memory$/],
    ["a crash", { act: "crash" }, /was ended by SIGKILL/],
  ]
) {
  Deno.test(`${fault} fails this request and the next, with its reason`, async () => {
    await using problem = await scripted(options);
    await assert.rejects(problem.values(PAIR), reason);
    await assert.rejects(problem.start(0), reason);
  });
}

Deno.test("a second reply is never taken for the answer to the next request", async () => {
  await using problem = await scripted({ values: '{"values": [1, 2]}\n{"values": [3, 4]}\n' });
  const twice = async () => [await problem.values(PAIR), await problem.values(PAIR)];
  await assert.rejects(twice, /answers no request.*\[3, 4\]/);
});

Deno.test("a bad description is refused by its field", async () => {
  await assert.rejects(scripted({ describe: '{"dimension": 0}\n' }), /dimension is wrong/);
});

Deno.test("a program that cannot start is an input error that says why", async () => {
  for (
    const [program, message] of [
      ["no-such-simulator", /no such program on the PATH/],
      ["python3 simulator.py", /give each word apart/],
      ["./scripted.ts", /not executable/],
    ]
  ) await assert.rejects(startProgram([program], FOLDER, {}), { name: "InputError", message });
});

Deno.test("disposal ends a program that outstays its input", async () => {
  const problem = await scripted({ act: "linger" });
  await problem.values(PAIR);
  await problem.dispose();
  assert.throws(() => Deno.kill(Number(problem.notes[0]), "SIGCONT"), Deno.errors.NotFound);
});
