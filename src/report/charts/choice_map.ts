import { distinct } from "../../stats/describe.ts";
import type { ExperimentAnalysis } from "../../stats/experiment.ts";
import { chartText, type Figure, type Spec, tooltip } from "./figure.ts";
import { DIGIT_WIDTH, gridSide } from "./heat_map.ts";
import type { Palette } from "./palette.ts";
import type { Sweep } from "./sweeps.ts";

/** The method to use at one setting: the winner, the leader with a question mark, or none. */
export function choiceText({ leader, winner }: ExperimentAnalysis): string {
  return winner ?? (leader === null ? "no winner" : `${leader}?`);
}

/** Which method ranks first at each setting of an objective's options, in that method's colour. */
export function choiceMap(palette: Palette, { subject, title, across, columns, settings }: Sweep): Figure {
  const rows = settings.map(({ row, column, analysis }) => ({
    row: chartText(row),
    column: chartText(column),
    colour: analysis.leader === null ? "#888888" : palette.get(analysis.leader)!.colour,
    strength: analysis.winner === null ? 0.18 : 0.55,
    text: chartText(choiceText(analysis)),
  }));
  const down = distinct(settings.map(({ row }) => row));
  const encoding = {
    x: gridSide("column", columns, chartText(across)),
    y: gridSide("row", down, null),
    tooltip: tooltip({ first: "text", row: "row", column: "column" }),
  };
  const given = (field: string, type: string): Spec => ({ field, type, scale: null });
  return {
    topic: "choice",
    subject,
    title: `${title}: which method to use`,
    key: "the method that ranks first; pale, with a question mark, unless it beats all the others",
    arms: [],
    panels: [{ title: "", rows }],
    height: 40 * down.length,
    layers: [
      {
        mark: { type: "rect", cornerRadius: 2 },
        encoding: {
          ...encoding,
          fill: given("colour", "nominal"),
          opacity: given("strength", "quantitative"),
        },
      },
      {
        mark: {
          type: "text",
          fontSize: { expr: `min(12, bandwidth('x') / (${DIGIT_WIDTH} * length(datum.text)))` },
        },
        encoding: { ...encoding, text: { field: "text" } },
      },
    ],
  };
}
