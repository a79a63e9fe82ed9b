/** Objectives that break in seed 1, when the hints of step 2 have been asked for, and are bowls otherwise. */
import process from "node:process";
import { bowl, spin, startDescendants } from "./bowl.js";

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

const FAULTS = {
  sound: (values) => values,
  throws() {
    throw new Error("the solver broke");
  },
  "throws-text": () => Promise.reject("just text"),
  spins: () => startDescendants().then(spin),
  waits: () => new Promise(() => {}),
  exits: () => Deno.exit(3),
  "exits-as-node": () => process.exit(0),
  // The pause lets the curve so far reach the command, as it would in a slow simulator.
  crashes: () => pause(600).then(() => Deno.kill(Deno.pid, "SIGKILL")),
  "stray-rejection"(values) {
    Promise.reject(new Error("nobody awaits this"));
    return values;
  },
  "stray-timer"() {
    setTimeout(() => {
      throw new Error("from a timer");
    });
    return new Promise(() => {});
  },
  noisy(values) {
    console.log("NOISE");
    Deno.stdout.writeSync(new TextEncoder().encode("NOISE\n"));
    process.stdout.write("NOISE\n");
    return values;
  },
  nan: (values) => values.map(() => NaN),
  infinity: (values) => values.map(() => Infinity),
  "minus-infinity": (values) => values.map(() => -Infinity),
  short: (values) => values.slice(1),
  text: (values) => values.map(String),
};

/** It has not said that it copes with a failed query. */
const brittle = {
  name: "brittle",
  async step({ x, hints: [hint], probe, random }) {
    const [slope] = await probe([hint, ...random.gaussians("update", 14)]);
    return x.map((v, i) => v - 0.01 * Math.sign(slope) * hint[i]);
  },
};

const objectives = Object.entries(FAULTS).map(([name, fault]) => ({
  name,
  rates: bowl.rates,
  options: { concurrency: { default: 1 } },
  setup({ concurrency }) {
    // Runs may interleave, so a batch is known by its first point, which is the iterate.
    let doomed;
    return {
      ...bowl,
      concurrency,
      hints(x, { seed, step }) {
        if (seed === 1 && step === 2) doomed = String(x);
        return bowl.hints(x);
      },
      async values(points) {
        if (concurrency > 1) await pause(5);
        const values = points.map(bowl.value);
        return String(points[0]) === doomed ? fault(values) : values;
      },
    };
  },
}));

export default [brittle, ...objectives];
