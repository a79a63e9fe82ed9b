import { regressionText } from "../../src/report/text/regression.ts";
import { closingTable } from "../../src/report/text/terminal.ts";
import { analyse } from "../../src/stats/analyse.ts";
import { findRegressions } from "../../src/stats/regression.ts";
import { assert } from "../support/assert.ts";
import { around, resultsOf } from "../support/results.ts";
import { HOSTILE, showcase } from "./showcase.ts";

Deno.test("the closing table lists the best method first, and marks a mean that omits lost runs", () => {
  const text = closingTable(
    analyse(resultsOf({ bold: [0.1, 0.1, "diverged", "missing"], calm: Array(4).fill(0.05) })),
  );
  assert.match(text, /\n {2}calm +0\.0500 .*\n {2}bold +0\.100 ± 0 † .*1 diverged, 1 missing\n/);
  assert.match(text, /Warning: These results are partial: 7 of 8/);
});

Deno.test("the closing table fits 100 columns and sends no control character to the terminal", () => {
  for (const line of closingTable(analyse(showcase(HOSTILE))).split("\n")) {
    assert.ok(line.length <= 100, line);
    assert.doesNotMatch(line, /\p{Cc}/u);
  }
});

Deno.test("the closing table and the text of a comparison import no Vega", async () => {
  for (const file of ["terminal.ts", "regression.ts"]) {
    const args = ["info", "--json", import.meta.resolve(`../../src/report/text/${file}`)];
    const { stdout } = await new Deno.Command(Deno.execPath(), { args }).output();
    const modules: { specifier: string }[] = JSON.parse(new TextDecoder().decode(stdout)).modules;
    const named = (word: string) => modules.some(({ specifier }) => specifier.includes(word));
    assert.deepEqual([named("markdown.ts"), named("npm:/vega")], [true, false]);
  }
});

const comparison = (before: number[], now: number[], label = "a") =>
  regressionText(
    findRegressions(resultsOf({ a: before }), resultsOf({ [label]: now }), { tolerance: 0.05, alpha: 0.05 }),
  );

Deno.test("a comparison opens with its outcome", () => {
  assert.match(comparison(around(0.1, 8), around(0.2, 8)), /^1 regression in 8 paired runs: a on bowl/);
  assert.match(comparison(around(0.1, 8), around(0.1, 8)), /^No regression in 8 paired runs[^]*identical/);
  assert.match(comparison([0.1], [0.9]), /^No regression.*none could have been found/);
  assert.match(comparison([0.1], [0.1], "other"), /^Nothing to compare/);
});
