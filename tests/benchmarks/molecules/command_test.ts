import { parseFrames } from "../../../benchmarks/molecules/formats/read.ts";
import { assert } from "../../support/assert.ts";
import { Sandbox } from "../../support/cli.ts";
import { CAFFEINE, fixture } from "./fixtures.ts";

Deno.test("the example's caffeine relaxes from the command line, and its final geometry is saved", async () => {
  using folder = new Sandbox({ "caffeine.xyz": Deno.readFileSync(CAFFEINE) });
  await folder.succeed(
    "bench molecule --set molecule.file=caffeine.xyz --methods cv-zod --seeds 1 --steps 5 --workers 1 --out out",
  );
  const [header, row] = folder.text("out/runs.csv").split(/\r?\n/).map((line) => line.split(","));
  const column = (name: string) => Number(row[header.indexOf(name)]);
  assert.ok(column("final") < column("initial"));
  const [final] = parseFrames(folder.text("out/finals/molecule/cv-zod-seed0.xyz"), "final.xyz");
  assert.deepEqual(
    final.atomicNumbers,
    parseFrames(folder.text("caffeine.xyz"), "start.xyz")[0].atomicNumbers,
  );
});

Deno.test("a bad molecule exits with 2, its line and its cause, and no stack trace", async () => {
  using folder = new Sandbox({ "flat.xyz": fixture("flat.xyz") });
  const { code, stderr } = await folder.run("probe molecule --set molecule.file=flat.xyz");
  assert.equal(code, 2);
  assert.match(stderr, /flat\.xyz, line 3: flat 2D coordinates/);
  assert.doesNotMatch(stderr, /^\s+at /m);
});
