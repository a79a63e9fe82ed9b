import { cpSync } from "node:fs";
import { assert } from "../support/assert.ts";
import { Sandbox } from "../support/cli.ts";
import { runsIn } from "../support/run.ts";

const FILES = {
  "plugin.ts": `import { numbersIn } from "./read.ts";
    export default {
      name: "shifted",
      files: ["declared.txt"],
      options: { start: { default: "start.txt", file: true } },
      setup({ start }) {
        const [shift, weight] = ["declared.txt", "undeclared.txt"].map((name) => numbersIn(name)[0]);
        return { dimension: 2, start: () => numbersIn(start), value: ([x, y]) => weight * (x - shift) ** 2 + y * y };
      },
    };\n`,
  "read.ts":
    "export const numbersIn = (path) =>\n  Deno.readTextFileSync(path).trim().split(/\\s+/).map(Number);\n",
  "start.txt": "3\n4\n",
  "declared.txt": "1\n",
  "undeclared.txt": "2\n",
};

Deno.test("shards merge when one machine has the plugin and its data with CRLF", async () => {
  using unix = new Sandbox(FILES);
  using windows = new Sandbox();
  for (const [name, text] of Object.entries(FILES)) windows.write(name, text.replaceAll("\n", "\r\n"));
  const words = "bench --plugin plugin.ts --methods cv-zod-auto --seeds 2 --steps 1 --workers 1 --out part";
  await unix.succeed(`${words} --shard 1/2`);
  await windows.succeed(`${words} --shard 2/2`);
  cpSync(windows.at("part"), unix.at("other"), { recursive: true });
  await unix.succeed("report part other --out merged");
  assert.deepEqual(runsIn(unix.at("merged")).map(({ initial }) => initial), ["24", "24"]);
});
