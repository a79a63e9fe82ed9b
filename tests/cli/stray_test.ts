import { assert } from "../support/assert.ts";
import { Sandbox } from "../support/cli.ts";

// Its workers never answer, so the command is still there when the fault comes.
const STALLED = 'export default { name: "b", setup: () => new Promise(() => {}) };';
const LATER = 'if (typeof WorkerGlobalScope === "undefined") setTimeout';

Deno.test("what a plugin's top level throws later gives one sentence and exit 2", async () => {
  for (
    const [code, message] of [
      [
        'setTimeout(() => { throw new Error("no licence"); });',
        /^error: cannot load b\.ts: no licence\n +at .*b\.ts:1/,
      ],
      [`${LATER}(() => { throw new Error("no licence"); }, 200);`, /^error: .*b\.ts.*: no licence/],
      [`${LATER}(() => Promise.reject("no licence"), 200);`, /^error: .*b\.ts.*: no licence/],
    ]
  ) {
    using box = new Sandbox({ "b.ts": `${code}\n${STALLED}` });
    const { code: exit, stderr } = await box.run("bench --plugin b.ts --workers 1 --out o");
    assert.equal(exit, 2, stderr);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /Uncaught|ext:/);
  }
});
