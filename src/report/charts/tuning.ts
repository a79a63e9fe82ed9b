import { extent } from "../../stats/describe.ts";
import { type Context, type Family, readableParts } from "../context.ts";
import { number, plural, setting } from "../text/format.ts";
import { quantityText } from "../sections/standings_table.ts";
import { armEncodings, chartText, CROSS, type Figure, plotHeight, rowsOf, tooltip } from "./figure.ts";
import { along, logSpan, valueSpan } from "./scales.ts";
import { trialsOf } from "./trials.ts";

/** The mean final value on the tuning seeds against the rate, for the tuned arms of a family. */
export function tuningFigures({ palette }: Context, family: Family): Figure[] {
  const trials = family.members.flatMap(({ experiment }) =>
    experiment.arms.flatMap((arm) => trialsOf(experiment, arm))
  );
  const quantity = quantityText(family.members[0].experiment);
  const starts = trials.map(({ start }) => start);
  const span = valueSpan([...trials.map(({ value }) => value), ...starts], extent(starts)[1]);
  // A search that finds nothing runs on over many decades, and would squeeze all the others.
  const sound = trials.filter(({ fruitless }) => !fruitless);
  const x = along("rate", logSpan((sound.length > 0 ? sound : trials).map(({ rate }) => rate)), "rate");
  const y = along("value", span, quantity);
  const tips = tooltip({ method: "arm", rate: "rateText", "mean final value": "text" });
  return readableParts(family).flatMap((part) => {
    const own = trials.filter(({ arm }) => part.arms.includes(arm));
    if (own.length === 0) return [];
    const arms = part.arms.filter((label) => own.some(({ arm }) => arm === label));
    const { line, fill } = armEncodings(palette, arms);
    const panels = [...Map.groupBy(own, ({ experiment }) => experiment)].map(([{ label }, points]) => ({
      title: label,
      rows: points.map(({ arm, rate, value, lost, chosen }) => (
        {
          layer: "trial",
          arm: chartText(arm),
          rate,
          rateText: setting(rate),
          value: lost > 0 ? span.high : value,
          lost,
          text: lost > 0 ? `${plural(lost, "run")} lost` : number(value),
          chosen,
        }
      )),
    }));
    const transform = rowsOf("trial");
    return [{
      topic: "tuning",
      subject: family.title,
      title: `${part.title}: final value against rate`,
      key: "mean on the tuning seeds; ring: the rate chosen; ×: a run was lost",
      arms,
      panels,
      height: plotHeight(panels.length),
      layers: [
        { transform, mark: { type: "line", strokeWidth: 1.5 }, encoding: { x, y, ...line } },
        {
          transform,
          mark: { type: "point", filled: true, opacity: 1 },
          encoding: {
            x,
            y,
            ...fill,
            shape: { condition: { test: "datum.lost > 0", value: CROSS }, value: "circle" },
            size: { condition: { test: "datum.lost > 0 || datum.chosen", value: 80 }, value: 30 },
            tooltip: tips,
          },
        },
        {
          transform: [...transform, { filter: "datum.chosen" }],
          mark: { type: "point", size: 190, strokeWidth: 1.2, opacity: 0.9 },
          encoding: { x, y, tooltip: tips },
        },
      ],
    }];
  });
}
