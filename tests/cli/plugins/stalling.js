/** Logs each run that begins. At the seed in STALL it hangs, and at the one in BLOCK it ruins the next write. */
import { existsSync, readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { bowl, spin, startDescendants } from "./bowl.js";

/** A run begins while the one before it is still being stored. */
async function stored(count) {
  const records = () => readdirSync("out/runs").filter((name) => name.endsWith(".json"));
  while (!existsSync("out/runs") || records().length < count) await sleep(10);
}

export default {
  ...bowl,
  hints: undefined,
  async start(seed) {
    Deno.writeTextFileSync("begun.log", `${seed} `, { append: true });
    if (Deno.env.get("BLOCK") === String(seed)) {
      await stored(seed);
      Deno.removeSync("out/.hintbench-scratch");
      Deno.writeTextFileSync("out/.hintbench-scratch", "");
    }
    if (Deno.env.get("STALL") === String(seed)) {
      await stored(seed);
      await startDescendants();
      Deno.writeTextFileSync("command.pid", String(Deno.ppid));
      Deno.writeTextFileSync(`stalled-${seed}`, "");
      spin();
    }
    return bowl.start(seed);
  },
};
