import { assert } from "../support/assert.ts";
import { runsIn } from "../support/run.ts";

/** The words after `bench` for a short run of the fluid and a molecule. */
export const JOB =
  "fluid efavirenz --methods cv-zod --steps 2 --seeds 1 --workers 1 --backend wasm --out results";

export function assertMainJobRan(folder: string) {
  assert.deepEqual(
    runsIn(folder).map(({ objective, initial, final }) => [objective, +final < +initial]),
    [["fluid", true], ["efavirenz", true]],
  );
  const page = Deno.readTextFileSync(`${folder}/index.html`);
  assert.ok(page.includes("vegaEmbed") && page.length > 800_000, "the page holds Vega's bundles");
}
