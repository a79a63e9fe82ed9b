import { assert } from "../support/assert.ts";
import { CONTROL, falseBeats, SETTINGS } from "./calibration.ts";

const TRIALS = 60;
/** The 99th percentile of Binomial(60, 0.05). */
const MOST = 7 / TRIALS;

Deno.test("a copy of a method beats the other in at most 5% of benchmarks, repeats and failures included", async () => {
  const shares: number[] = [];
  for (const [name, setting] of Object.entries(SETTINGS)) {
    shares.push(await falseBeats(setting, TRIALS));
    assert.ok(shares.at(-1)! <= MOST, `${name}: ${shares.at(-1)}`);
  }
  assert.ok(shares.reduce((a, b) => a + b) / shares.length <= 0.05, shares.join());
});

Deno.test("counting repeats as evidence would fail that check", async () => {
  assert.ok(await falseBeats({ ...CONTROL, starts: 3 }, TRIALS) > MOST);
});
