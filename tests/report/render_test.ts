import { assert } from "../support/assert.ts";
import { around, madeUpResults, resultsOf } from "../support/results.ts";
import { parseCsv, rendered } from "./rendered.ts";
import { HOSTILE, showcase } from "./showcase.ts";

Deno.test("a report has its files, each chart as a specification and an image, the same every time", async () => {
  const results = resultsOf({ zod: around(0.2, 3), ges: around(0.1, 3) });
  const files = await rendered(results);
  assert.deepEqual([...files.keys()].filter((path) => !path.startsWith("iohprofiler/")).sort(), [
    "curves.csv",
    "figures/answer.svg",
    "figures/answer.vl.json",
    "figures/cost-bowl.svg",
    "figures/cost-bowl.vl.json",
    "figures/differences-bowl.svg",
    "figures/differences-bowl.vl.json",
    "figures/value-bowl.svg",
    "figures/value-bowl.vl.json",
    "index.html",
    "runs.csv",
    "summary.json",
    "summary.md",
  ]);
  const again = await rendered(results);
  for (const path of ["index.html", "summary.md"]) assert.ok(again.get(path) === files.get(path), path);
});

Deno.test("a method has one colour in every figure, whoever its rivals are", async () => {
  for (const rival of ["cv-zod", "aaa"]) {
    const files = await rendered(resultsOf({ [rival]: [0.1, 0.1], zod: [0.2, 0.3] }));
    for (const topic of ["value", "differences"]) {
      assert.match(files.get(`figures/${topic}-bowl.svg`)!, /#e69f00/);
    }
  }
});

Deno.test("an image of curves has a legend", async () => {
  const image = (await rendered(resultsOf({ ges: [0.1], zod: [0.2] }))).get("figures/value-bowl.svg")!;
  assert.match(image, /role-legend[^]*>ges<[^]*>zod</);
});

Deno.test("a partial folder says so on the page and in both summaries", async () => {
  const files = await rendered(resultsOf({ a: [0.1, "missing"], b: [0.2, 0.2] }));
  for (const path of ["index.html", "summary.md"]) {
    assert.match(files.get(path)!, /partial: 3 of 4 planned runs/);
  }
  assert.equal(JSON.parse(files.get("summary.json")!).partial, true);
});

const never = () => ({ curve: [], initial: NaN, best: NaN });
const ODD = {
  "no record": resultsOf({ a: ["missing"] }),
  "no value at all": madeUpResults({
    arms: ["a", "b"].map((label) => ({ label, finals: ["failed"], record: never })),
  }),
  "every run diverged": resultsOf({ a: ["diverged", "diverged"], b: ["diverged", "diverged"] }),
  "one seed, step and dimension": resultsOf({ a: [0.1], b: [0.2] }, { steps: 1, dimension: 1 }),
  "identical methods that stay at zero": resultsOf({ a: [0, 0], b: [0, 0] }, { start: 0 }),
  "huge values": resultsOf({ a: [1e308, -1e308], b: [-1e308, 1e308] }),
  "tiny values": resultsOf({ a: [5e-324, 0], b: [1e-310, 1e-320] }, { start: 1e-300 }),
};

for (const [name, results] of Object.entries(ODD)) {
  Deno.test(`a report with ${name} shows no NaN and no winner`, async () => {
    for (const [path, text] of await rendered(results)) {
      if (/\.(md|svg)$/.test(path)) assert.doesNotMatch(text, /NaN|undefined|Infinity|wins:/, path);
    }
  });
}

Deno.test("hostile names stay text in file names, Markdown, CSV and SVG", async () => {
  const files = await rendered(showcase(HOSTILE));
  for (const [path, text] of files) {
    assert.match(path, /^\w[\w-]*(\/\w[\w-]*)*(\.[\w-]+)+$/);
    if (path.endsWith(".svg")) assert.doesNotMatch(text, /<script|<img/, path);
  }
  const prose = files.get("summary.md")!.split("\n").filter((line) => !line.startsWith("    ")).join("\n");
  assert.doesNotMatch(prose, /(?<!\\)<(?!\/?(details|summary)>)|\]\((?!figures\/answer\.svg\))/);
  const arms = new Set(parseCsv(files.get("runs.csv")!).map(({ arm }) => arm));
  assert.deepEqual([...arms], HOSTILE.map((name) => name.startsWith("=") ? `'${name}` : name));
});

Deno.test("ten times the paper's seeds or steps leave the page under 4 MB", async () => {
  for (const [seeds, steps] of [[150, 100], [15, 1000]]) {
    const series = { steps: [...Array(steps).keys()], values: around(0.5, steps) };
    const arms = [1, 2, 3, 4].map((i) => ({
      label: `m${i}`,
      finals: around(0.1 * i, seeds),
      record: () => ({ series: { cosine: series, multiplier: series } }),
    }));
    const files = await rendered(madeUpResults(...[..."abcd"].map((label) => ({ label, steps, arms }))));
    assert.ok(new TextEncoder().encode(files.get("index.html")).length < 4e6);
  }
});

Deno.test("ticks stay apart where the values change little for their size", async () => {
  const files = await rendered(resultsOf({ zod: [-2_000_000.4] }, { start: -2_000_000 }));
  for (const tick of ["−2,000,000.1", "−2,000,000.3"]) {
    assert.ok(files.get("figures/value-bowl.svg")!.includes(`>${tick}<`), tick);
  }
});
