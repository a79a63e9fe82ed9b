import * as fc from "fast-check";
import { readContract } from "../../../../benchmarks/molecules/onnx/contract.ts";
import { assert } from "../../../support/assert.ts";
import { input, model, node, output, TYPE, weights } from "./onnx_writer.ts";
import { inputs, METADATA, well, wellEnergy, withModel } from "./toys.ts";

const text = (content: string) => new TextEncoder().encode(content);
const potential = (...parts: Uint8Array[]) =>
  model([...inputs(), ...parts, output("energies", TYPE.float64)], METADATA);

const REFUSED: [string, Uint8Array, RegExp][] = [
  ["an empty file", text(""), /is not an ONNX model/],
  ["an XYZ file", text("2\n\nH 0 0 0\nH 0.74 0 0\n"), /is not an ONNX model/],
  ["a PyTorch checkpoint", text("PK\x03\x04\0\0\x08\x08archive/data.pkl"), /is not an ONNX model.*export/],
  ["half a model", well().slice(0, 100), /is not an ONNX model: it is cut short/],
  ["another kind of model", model([input("image", TYPE.float32)]), /no input "positions", only \["image"\]/],
  ["a model without energies", model(inputs(), METADATA), /no output "energies"/],
  ["a model without elements", well({ metadata: { elements: undefined } }), /metadata "elements" is missing/],
  [
    "a model with symbols for elements",
    well({ metadata: { elements: "H,O" } }),
    /"elements" must be integers/,
  ],
  [
    "an unknown unit",
    well({ metadata: { energy_unit: "joule" } }),
    /"energy_unit" must be one of ev, hartree/,
  ],
  ["a negative cutoff", well({ metadata: { cutoff: "-1" } }), /"cutoff" must be a positive number/],
  [
    "a model with roles and no cutoff",
    potential(input("roles", TYPE.int64), wellEnergy("energies")),
    /the input "roles", but metadata "cutoff" is missing/,
  ],
  ["an unknown operator", potential(node("Guess", ["positions"], "energies")), /cannot load it.*Guess/],
  ["one energy for a whole batch", well({ axes: "" }), /"energies" has the shape \[\] for 2 geometries/],
  [
    "an input outside the contract",
    potential(input("cell", TYPE.float64), wellEnergy("e"), node("Add", ["e", "cell"], "energies")),
    /a trial of "energies" failed.*cell/,
  ],
  [
    "a model whose weights are in another file",
    potential(wellEnergy("energies"), weights("w", [1], "toy.onnx.data")),
    /its weights are in another file/,
  ],
];

for (const [what, bytes, cause] of REFUSED) {
  Deno.test(`${what} is refused, with the file's name and the cause`, () =>
    assert.rejects(withModel(bytes, () => {}), {
      name: "InputError",
      message: new RegExp(`toy\\.onnx .*${cause.source}`, "s"),
    }));
}

Deno.test("forces of the wrong shape are refused when a gradient is first asked for", () =>
  withModel(
    potential(wellEnergy("energies"), wellEnergy("forces", "ba"), output("forces", TYPE.float64)),
    ({ gradient }) => assert.rejects(gradient(new Float64Array(9)), /"forces" has the shape \[1,3\]/),
  ));

Deno.test("arbitrary bytes are bad input, never a crash", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200 }), (bytes) => {
      assert.throws(() => readContract(bytes, "noise.onnx"), { name: "InputError" });
    }),
    { seed: 1, numRuns: 500 },
  );
});
