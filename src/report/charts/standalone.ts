import { parse, View } from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import { chartConfig, chartText, type Figure, namesItsPanel, type Spec } from "./figure.ts";

/** A figure as one Vega-Lite specification, on white so that it reads on a page of any colour. */
export function standaloneSpec(figure: Figure): Spec {
  const { title, key, arms, panels, height, params, transform = [], layers, hover } = figure;
  const layer = hover ? [...layers, hover] : layers;
  const suffix = panels.length > 1 || namesItsPanel(figure) ? "" : ` (${panels[0].title})`;
  const common = {
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    title: { text: chartText(title + suffix), subtitle: key },
    background: "#ffffff",
    padding: 14,
    params,
    transform,
    config: { ...chartConfig("#1f2328"), ...arms.length === 0 && { legend: { disable: true } } },
  };
  if (panels.length === 1) return { ...common, width: 520, height, layer, data: { values: panels[0].rows } };
  const values = panels.flatMap(({ title, rows }, place) =>
    rows.map((row) => ({ panel: chartText(title), place, ...row }))
  );
  return {
    ...common,
    facet: { field: "panel", type: "nominal", title: null, sort: { field: "place", op: "min" } },
    columns: panels.length === 4 ? 2 : panels.length > 9 ? 4 : 3,
    spec: { width: 260, height, layer },
    resolve: { axis: { x: "independent" } },
    data: { values },
  };
}

/** A figure as a static SVG image. */
export async function standaloneSvg(figure: Figure): Promise<string> {
  const spec = standaloneSpec({ ...figure, hover: undefined }) as unknown as TopLevelSpec;
  const view = new View(parse(compile(spec).spec), { renderer: "none" });
  try {
    return `${await view.toSVG()}\n`;
  } finally {
    view.finalize();
  }
}
