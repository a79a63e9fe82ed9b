import * as fc from "fast-check";
import { linesOf } from "../../../src/plugins/program/lines.ts";
import { encode, parseReply, vectorsOf } from "../../../src/plugins/program/messages.ts";
import { assert } from "../../support/assert.ts";

const encoded = (points: number[][]) =>
  [...encode({ type: "values", points: points.map((x) => Float64Array.from(x)) })].join("");

Deno.test("every finite number reaches the program exactly", () => {
  const number = fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer()).map((v) =>
    v + 0
  );
  fc.assert(
    fc.property(fc.array(fc.array(number)), (points) => {
      assert.deepEqual(JSON.parse(encoded(points)), { type: "values", points });
    }),
    { seed: 1 },
  );
});

Deno.test("whole numbers are written as floats", () => {
  assert.equal(encoded([[0, -3, 0.25, 1e21]]), '{"type":"values","points":[[0.0,-3.0,0.25,1e+21]]}\n');
});

Deno.test("text that looks like a non-finite number stays text", () => {
  const text = fc.array(fc.constantFrom("NaN", "-Infinity", "inf", '"', "\\", " ")).map((p) => p.join(""));
  fc.assert(
    fc.property(text, (error) => {
      const line = `{"error": ${JSON.stringify(error)}, "values": [-nan, -inf]}`;
      assert.deepEqual(parseReply(line), { error, values: [null, -Infinity] });
    }),
    { seed: 1 },
  );
});

Deno.test("a point may be packed, as Python's struct and base64 do it", () => {
  const packed = "AAAAAAAA8D8AAAAAAAAEwA==";
  assert.deepEqual(vectorsOf([packed, [0, 1]], 2), [Float64Array.of(1, -2.5), Float64Array.of(0, 1)]);
  assert.equal(vectorsOf([packed], 3), undefined);
});

Deno.test("lines are the same wherever the stream is cut", async () => {
  const bytes = new TextEncoder().encode("\ufeffÅngström\r\n\n水\nlast");
  for (let cut = 0; cut <= bytes.length; cut++) {
    const stream = ReadableStream.from([bytes.subarray(0, cut), bytes.subarray(cut)]);
    assert.deepEqual(await Array.fromAsync(linesOf(stream)), ["Ångström", "水", "last"]);
  }
});

Deno.test("a line without end is refused", async () => {
  async function* endless() {
    for (;;) yield new Uint8Array(10).fill(65);
  }
  await assert.rejects(Array.fromAsync(linesOf(endless(), 100)), /more than 100 characters/);
});
