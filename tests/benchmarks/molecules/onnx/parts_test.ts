import { fileURLToPath } from "node:url";
import * as fc from "fast-check";
import { loadPotential } from "../../../../benchmarks/molecules/onnx/load.ts";
import { partsOf, WANTED } from "../../../../benchmarks/molecules/onnx/parts.ts";
import { loadRuntime } from "../../../../benchmarks/molecules/onnx/runtime.ts";
import { isEvaluable } from "../../../../benchmarks/molecules/onnx/screen.ts";
import { SHIPPED_MODELS } from "../../../../benchmarks/molecules/potential.ts";
import { randomStream } from "../../../../src/core/random.ts";
import { addScaled, scale } from "../../../../src/core/vector.ts";
import { assert, assertClose } from "../../../support/assert.ts";
import { samplesOf } from "./samples.ts";

const cloud = (seed: number, atoms: number, spread: number) =>
  scale(spread, randomStream("cloud", seed).gaussians(3 * atoms));

const distance = (x, a: number, b: number) =>
  Math.hypot(x[3 * a] - x[3 * b], x[3 * a + 1] - x[3 * b + 1], x[3 * a + 2] - x[3 * b + 2]);

Deno.test("each atom is wanted in one part, which holds its neighbours in every geometry", () => {
  const sizes = fc.integer({ min: 1, max: 60 });
  const property = fc.property(fc.nat(), sizes, sizes, fc.nat(3), (seed, count, size, move) => {
    const x = cloud(seed, count, 6);
    const batch = [x, addScaled(x, 1, cloud(seed + 1, count, move))];
    const parts = partsOf(batch, 5, size);
    assert.equal(parts.length, Math.ceil(count / size));
    for (let a = 0; a < count; a++) {
      const [own, ...others] = parts.filter((roles) => roles[a] === BigInt(WANTED));
      assert.equal(others.length, 0);
      own.forEach((role, b) => assert.ok(role > 0n || batch.every((y) => distance(y, a, b) > 5)));
    }
  });
  fc.assert(property, { seed: 1000, numRuns: 40 });
});

Deno.test("a part leaves out the atoms beyond its reach", () => {
  const row = Float64Array.of(...[0, 6, 2, 8, 4, 10].flatMap((y) => [0, y, 0]));
  assert.deepEqual(partsOf([row], 3, 3).map((roles) => roles.join("")), ["212020", "020212"]);
});

Deno.test("a geometry is screened out just when an atom has over 64 others within 3 Å", () => {
  const verdicts = Array.from({ length: 30 }, (_, seed) => {
    const x = cloud(seed, 100, 1.5 + seed / 50);
    const atoms = [...Array(100).keys()];
    const sparse = atoms.every((a) => atoms.filter((b) => b !== a && distance(x, a, b) < 3).length <= 64);
    assert.equal(isEvaluable(x), sparse);
    return sparse;
  });
  assert.equal(new Set(verdicts).size, 2);
});

Deno.test("ANI-2xt gives 309 atoms in parts what its file gives them whole", async () => {
  const chain = samplesOf("ani2xt").find(({ source }) => source === "decaalanine")!;
  const atomicNumbers = Array(3).fill(chain.atomicNumbers).flat();
  // Three chains in contact, whose conformers trade places: each geometry has other neighbours.
  const batch = [0, 1, 2].map((turn) =>
    Float64Array.from([0, 1, 2].flatMap((k) => [...chain.geometries[(k + turn) % 3]].map((v) => v + 4 * k)))
  );
  const { InferenceSession, Tensor } = await loadRuntime();
  const session = await InferenceSession.create(fileURLToPath(SHIPPED_MODELS.ani2xt), {
    intraOpNumThreads: 1,
    logSeverityLevel: 3,
  });
  const whole = await session.run({
    positions: new Tensor(batch[0], [1, 309, 3]),
    numbers: new Tensor("int64", atomicNumbers, [309]),
  });
  await session.release();
  const energy = (whole.energies.data as Float64Array).reduce((sum, term) => sum + term);
  for (const shared of [false, true]) {
    const potential = await loadPotential({ atomicNumbers, charge: 0, source: "chains" }, "", { shared });
    const [together] = await potential.energies(batch);
    assertClose(together, energy, 1e-4);
    assertClose((await potential.energies([batch[0]]))[0], together, 1e-11, "alone, in other parts");
    const gradient = await potential.gradient(batch[0]);
    gradient.forEach((slope, i) => assertClose(-slope, whole.forces.data[i] as number, 1e-3, `force ${i}`));
    await potential.dispose();
  }
});
