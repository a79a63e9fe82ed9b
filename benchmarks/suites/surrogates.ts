import type { Suite } from "../../src/core/suite.ts";

const SURROGATES = 20;
/** What 16 queries admit: the rest go to f(x), the two norms and one direction for the update. */
const MOST_HINTS = 12;

const upTo = (last: number): number[] => Array.from({ length: last }, (_, i) => i + 1);

const suite: Suite = {
  title: "Many surrogates",
  description: "cv-zod-auto against tuned cv-zod, given one surrogate or as many as its budget admits.",
  objectives: [
    {
      name: "switching",
      // Thirty arms make 435 pairs, and Holm's test needs the seeds to match.
      seeds: 20,
      methods: [
        "cv-zod-auto",
        { name: "cv-zod", set: { maxHints: 1, firstHint: upTo(SURROGATES) } },
        { name: "cv-zod", set: { maxHints: MOST_HINTS, firstHint: upTo(SURROGATES - MOST_HINTS + 1) } },
      ],
    },
    { name: "fluid-multi", tuningSeeds: 5, methods: ["cv-zod-auto", "cv-zod"] },
  ],
  seeds: 15,
  tune: true,
};
export default suite;
