import { pointOf } from "../../src/probe/place.ts";
import { assert } from "../support/assert.ts";

const PROBLEM = { dimension: 4, start: () => [0, 0, 0, 0], value: () => 0 };

async function read(text, problem = PROBLEM) {
  return [
    ...await pointOf(problem, { seed: 0, at: { name: "x.txt", content: new TextEncoder().encode(text) } }),
  ];
}

Deno.test("a point is read as JSON, NumPy, Fortran and spreadsheets write it", async () => {
  const texts = [
    "[1, -2.5, 0.003, 4]",
    "[[1, -2.5],\n [3e-3, 4]]",
    "[ 1.  -2.5  .003  4. ]",
    "# x\n1.0e+00\n-2.5e+00\n3.0e-03\n4.0e+00\n",
    "1.0D0 -2.5D0 3.0D-3 +4",
    '\uFEFF"1","−2.5",,\r\n"0.003","4",,\r\n,,,\r\n',
    "1;-2.5;0.003;4",
  ];
  for (const text of texts) assert.deepEqual(await read(text), [1, -2.5, 0.003, 4], text);
});

Deno.test("what could be misread is refused, with the cause", async () => {
  const faults = [
    ["1,,2,3,4", /empty entry/],
    ["1,5;2,5", /decimal commas/],
    ["[1, null, 3, 4]", /entry 1.*"null"/],
    ["1 2 3 1e999", /entry 3.*not a finite number/],
    ["", /0 entries/],
  ];
  for (const [text, message] of faults) await assert.rejects(read(text), message);
});

Deno.test("the objective's own reader comes first, and may pass", async () => {
  const problem = { ...PROBLEM, readPoint: (text) => text.startsWith("9") ? [5, 6, 7, 8] : undefined };
  assert.deepEqual(await read("9 9 9 9", problem), [5, 6, 7, 8]);
  assert.deepEqual(await read("1 2 3 4", problem), [1, 2, 3, 4]);
});
