import { extent } from "../../stats/describe.ts";
import { type Context, type Family, readableParts } from "../context.ts";
import { setting } from "../text/format.ts";
import { quantityText } from "../text/values.ts";
import {
  armEncodings,
  chartText,
  compact,
  CROSS,
  type Figure,
  plotHeight,
  rowsOf,
  tooltip,
} from "./figure.ts";
import { along, digitsWithin, logSpan, valueSpan } from "./scales.ts";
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
  const tips = tooltip({ method: "arm", rate: "rate", "mean final value": "text", seeds: "seeds" });
  const digits = digitsWithin(span);
  return readableParts(family).flatMap((part) => {
    const own = trials.filter(({ arm }) => part.arms.includes(arm));
    if (own.length === 0) return [];
    const arms = part.arms.filter((label) => own.some(({ arm }) => arm === label));
    const { line, fill } = armEncodings(palette, arms);
    const panels = [...Map.groupBy(own, ({ experiment }) => experiment)].map(([{ label }, points]) => ({
      title: label,
      rows: [...Map.groupBy(points, ({ arm }) => arm)].map(([arm, tried]) => ({
        layer: "trial",
        arm: chartText(arm),
        rate: tried.map(({ rate }) => Number(setting(rate))),
        value: tried.map(({ value, lost }) => compact(lost > 0 ? span.high : value, digits)),
        seeds: tried.map(({ seeds }) => seeds),
        lost: tried.map(({ lost }) => lost),
        most: extent(tried.map(({ seeds }) => seeds))[1],
        chosen: Number(setting(tried.find(({ chosen }) => chosen)?.rate ?? 0)),
      })),
    }));
    const transform = rowsOf("trial");
    return [{
      topic: "tuning",
      subject: family.title,
      title: `${part.title}: final value against rate`,
      key: "mean on the tuning seeds; ring: the rate chosen; ×: a run was lost; pale: on fewer seeds",
      arms,
      panels,
      height: plotHeight(panels.length),
      transform: [
        { flatten: ["rate", "value", "seeds", "lost"] },
        { calculate: "datum.rate == datum.chosen", as: "chosen" },
        { calculate: "datum.lost > 0 ? datum.lost + ' lost' : datum.value", as: "text" },
      ],
      layers: [
        { transform, mark: { type: "line", strokeWidth: 1.5 }, encoding: { x, y, ...line } },
        {
          transform,
          mark: { type: "point", filled: true },
          encoding: {
            x,
            y,
            ...fill,
            shape: { condition: { test: "datum.lost > 0", value: CROSS }, value: "circle" },
            opacity: { condition: { test: "datum.seeds < datum.most", value: 0.4 }, value: 1 },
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
