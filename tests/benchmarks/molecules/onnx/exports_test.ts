import { loadPotential } from "../../../../benchmarks/molecules/onnx/load.ts";
import { SHIPPED_MODELS } from "../../../../benchmarks/molecules/potential.ts";
import { sha256 } from "../../../../src/core/files.ts";
import { scale } from "../../../../src/core/vector.ts";
import { assert, assertClose } from "../../../support/assert.ts";
import { fixture, samplesOf } from "./samples.ts";
import { WATER, withFile } from "./toys.ts";

const EXPORTS = [
  { title: "ANI-2xt", file: "ani2xt", samples: samplesOf("ani2xt"), local: true },
  { title: "AIMNet2", file: "aimnet2", samples: samplesOf("aimnet2"), local: false },
  {
    title: "an exported MACE",
    file: fixture("tiny_mace.onnx"),
    samples: samplesOf("tiny_mace"),
    local: true,
  },
];

for (const { title, file, samples, local } of EXPORTS) {
  for (const sample of samples) {
    Deno.test(`${title} has its source's energy differences and forces on ${sample.source}`, async () => {
      // Sharing saves a load for each molecule. Adenosine stands for those that get a graph of their own.
      const potential = await loadPotential(sample, file, { shared: sample.source !== "adenosine" });
      const offsets = (await potential.energies(sample.geometries)).map((e, k) => e - sample.energies[k]);
      assertClose(Math.max(...offsets), Math.min(...offsets), 1e-4, "offset from the source's energy");
      const gradient = await potential.gradient(sample.geometries[0]);
      sample.forces.forEach((force, i) => assertClose(-gradient[i], force, 1e-3, `force ${i}`));
      await potential.dispose();
    });
  }

  const adenosine = samples.find((sample) => sample.source === "adenosine")!;

  // An iodine's self-energy in a float32 sum would swamp these differences.
  for (const sample of samples.filter(({ source }) => /^(adenosine|acetate|bromoiodophenol)$/.test(source))) {
    Deno.test(`${title}: differences at radius 1e-4 are within 5% of the gradient on ${sample.source}`, async () => {
      const potential = await loadPotential(sample, file, { shared: true });
      const x = sample.geometries[1];
      const ahead = await potential.energies([...x].map((value, i) => x.with(i, value + 1e-4)));
      const behind = await potential.energies([...x].map((value, i) => x.with(i, value - 1e-4)));
      const gradient = await potential.gradient(x);
      const errors = gradient.map((slope, i) => (ahead[i] - behind[i]) / 2e-4 - slope);
      assertClose(Math.hypot(...errors) / Math.hypot(...gradient), 0, 0.05, "relative error");
      await potential.dispose();
    });
  }

  Deno.test(`${title}: an energy is the same alone, in any batch, and beside other calls`, () =>
    withFile(file, adenosine, async (potential) => {
      const [x] = adenosine.geometries;
      // Each has other neighbours, and 35 geometries of 32 atoms take two calls of the model.
      const batch = [...adenosine.geometries, scale(0.8, x), scale(1e4, x)];
      const alone = (await Promise.all(batch.map((y) => potential.energies([y])))).flat();
      const together = await potential.energies(Array(7).fill(batch).flat());
      // Only a float64 model shows the last bit, by which a vector's lanes and its remainder can differ.
      together.forEach((energy, k) => assertClose(energy, alone[k % batch.length], 1e-11));
    }));

  if (!local) continue;
  Deno.test(`${title}: atoms beyond the cutoff have the energy of lone atoms, and no force`, async () => {
    let lone = NaN;
    const hydrogens = (count: number) => ({ atomicNumbers: Array(count).fill(1), charge: 0, source: "H" });
    await withFile(file, hydrogens(1), async (atom) => [lone] = await atom.energies([new Float64Array(3)]));
    await withFile(file, hydrogens(2), async (pair) => {
      const x = Float64Array.of(0, 0, 0, 5.3, 0, 0);
      assertClose((await pair.energies([x]))[0], 2 * lone, 1e-6);
      assert.equal(Math.hypot(...await pair.gradient(x)), 0);
    });
  });
}

for (const [name, url] of Object.entries(SHIPPED_MODELS)) {
  Deno.test(`${name} is under 15 MB, and its card and its runs give its hash`, async () => {
    const bytes = await Deno.readFile(url);
    assert.ok(bytes.length < 15e6);
    assert.ok((await Deno.readTextFile(new URL(`${name}.md`, url))).includes(sha256(bytes)));
    assert.equal((await loadPotential(WATER, name, { shared: true })).hash, sha256(bytes));
  });
}
