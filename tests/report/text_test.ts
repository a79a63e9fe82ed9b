import * as fc from "fast-check";
import { csvLine } from "../../src/report/files/csv.ts";
import { safeName } from "../../src/report/files/file_name.ts";
import { escapeMarkdown } from "../../src/report/text/markdown.ts";
import { assert } from "../support/assert.ts";
import { parseCsv } from "./rendered.ts";

const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(..."=+-@\"',;\n\r\t ./\\<>|*_[]()`aA名") }),
);

Deno.test("any text and any number come back from CSV, and no text as a formula", () => {
  fc.assert(
    fc.property(text, fc.double(), (word, value) => {
      const [row] = parseCsv(csvLine(["word", "value"]) + csvLine([word, value]));
      assert.ok(row.word === word || row.word === `'${word}`);
      assert.doesNotMatch(row.word, /^\s*[=+@-]/);
      assert.equal(Number(row.value), value);
    }),
    { seed: 7, numRuns: 500 },
  );
});

Deno.test("any two texts get different plain file names", () => {
  fc.assert(
    fc.property(text, text, (one, other) => {
      assert.match(safeName(one), /^[a-z0-9][a-z0-9_-]{0,80}$/);
      assert.equal(safeName(one) === safeName(other), one === other);
    }),
    { seed: 8, numRuns: 500 },
  );
  assert.equal(new Set(["zod", "ZOD", "zod ", "con"].map(safeName)).add("con").size, 5);
});

Deno.test("Markdown's marks are escaped, and ordinary names are left alone", () => {
  assert.deepEqual(
    ["<b>*x*|", "[a](b)", "# h", "1. x", "a\nb", "zod[rate=1]", "my_method"].map(escapeMarkdown),
    [
      String.raw`\<b\>\*x\*\|`,
      String.raw`\[a]\(b)`,
      "\\# h",
      "1\\. x",
      "a\\\\u000ab",
      "zod[rate=1]",
      "my_method",
    ],
  );
});
