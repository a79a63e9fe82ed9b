/**
 * Charts are described once, as layers over rows of data. The page draws each panel by itself, so that
 * panels can wrap on a phone; `figures/` joins them in a facet. Users' text appears only as data, as a scale's
 * domain or as a title, and never in a field name or an expression.
 *
 * @module
 */
import { printable } from "../text/format.ts";
import type { Palette } from "./palette.ts";

/** A piece of a Vega-Lite specification. */
export type Spec = Record<string, unknown>;

/** A chart of one or more panels on the same scales. */
export interface Figure {
  /** What it shows, in a word or two that open its file name: `value`, `tuning`. */
  topic: string;
  /** What it shows that of: an objective or a family. */
  subject: string;
  title: string;
  /** What its marks mean, in a line, for an image that travels without the page's caption. */
  key?: string;
  /** The arms in its legend; none where it needs no legend. */
  arms: string[];
  /** Each panel's title and data. A row's `layer` names the layer that draws it. */
  panels: { title: string; rows: Spec[] }[];
  /** Of a panel's plot, in pixels. */
  height: number;
  /** Its panels need more width than a third of the page. */
  roomy?: boolean;
  /** Parameters that a control of the page sets. */
  params?: Spec[];
  /** The encodings of x between which the page lets the reader choose. The layers hold one of them. */
  axes?: { linear: Spec; log: Spec };
  /** Applied before any layer. Within a facet, Vega-Lite miscompiles layers that do more than filter. */
  transform?: Spec[];
  layers: Spec[];
  /** A layer that serves only the pointer, and so is left out of static images. */
  hover?: Spec;
}

/** A user's text for a chart. Vega would read a bare "if" or "constructor" as the name of a signal. */
export function chartText(text: string): string {
  return text === "if" || Object.hasOwn(Object.prototype, text) || text === "__proto__"
    ? `${text} `
    : printable(text);
}

/** Whether a figure has one panel, and its title already names that panel. */
export function namesItsPanel({ title, panels }: Figure): boolean {
  const [{ title: name }] = panels;
  const opens = [": ", " ("].some((next) => title.startsWith(name + next));
  return panels.length === 1 && (name === "" || name === title || opens);
}

/** The height of a plot, lower where several stand together. */
export function plotHeight(panels: number): number {
  return panels === 1 ? 270 : panels <= 6 ? 210 : 160;
}

/** Transforms that pick the rows of one layer and unpack the fields that hold an array each. */
export function rowsOf(layer: string, ...arrays: string[]): Spec[] {
  return [{ filter: { field: "layer", equal: layer } }, ...arrays.length > 0 ? [{ flatten: arrays }] : []];
}

/** The encodings that give each of `arms` its style: `line` for lines, `fill` for areas and points. */
export function armEncodings(palette: Palette, arms: readonly string[]): { line: Spec; fill: Spec } {
  const by = (property: "colour" | "dash"): Spec => ({
    field: "arm",
    type: "nominal",
    title: null,
    scale: { domain: arms.map(chartText), range: arms.map((arm) => palette.get(arm)![property]) },
  });
  return {
    line: { stroke: by("colour"), strokeDash: by("dash") },
    // Vega-Lite joins the legends of one field, so turning this one off would remove them all.
    fill: { fill: by("colour") },
  };
}

/** A tooltip of fields, by title. Titles reach Vega expressions, so they must be our own words. */
export function tooltip(fields: Record<string, string>): Spec[] {
  return Object.entries(fields).map(([title, field]) => ({ field, title, type: "nominal" }));
}

/** A layer of points that shows the one nearest to the pointer, with its tooltip. */
export function hoverLayer(transform: Spec[], encoding: Spec): Spec {
  return {
    transform,
    params: [{
      name: "near",
      select: { type: "point", nearest: true, on: "pointermove", clear: "pointerout" },
    }],
    mark: { type: "point", filled: true, size: 70 },
    encoding: { ...encoding, opacity: { condition: { param: "near", empty: false, value: 1 }, value: 0 } },
  };
}

/** The outline of a ×, which marks a lost run. */
export const CROSS = "M-1,-.6L-.6,-1L0,-.4L.6,-1L1,-.6L.4,0L1,.6L.6,1L0,.4L-.6,1L-1,.6L-.4,0Z";

/** A number cut to the digits that a chart can show, to keep the page small; null unless it is finite. */
export function compact(value: number, digits = 5): number | null {
  return Number.isFinite(value) ? Number(value.toPrecision(digits)) : null;
}

/** The look of every chart, with axes and plain marks in the colour `ink`. */
export function chartConfig(ink: string): Spec {
  const text = { labelColor: ink, titleColor: ink, labelFontSize: 11, titleFontSize: 12 };
  return {
    font: "system-ui, -apple-system, Segoe UI, Roboto, Helvetica, Arial, sans-serif",
    aria: false,
    view: { stroke: null },
    mark: { color: ink },
    rule: { color: ink },
    title: { color: ink, anchor: "start", fontSize: 14, fontWeight: 600, offset: 12, subtitleColor: ink },
    header: { labelColor: ink, labelFontSize: 12, labelFontWeight: 600, labelAnchor: "start" },
    legend: {
      ...text,
      labelFontSize: 12,
      labelLimit: 320,
      symbolType: "stroke",
      symbolOpacity: 1,
      symbolSize: 700,
      symbolStrokeWidth: 2.5,
    },
    axis: {
      ...text,
      titleFontWeight: "normal",
      titlePadding: 8,
      titleOpacity: 0.8,
      labelOpacity: 0.8,
      labelPadding: 5,
      labelSeparation: 6,
      domain: false,
      ticks: false,
      gridColor: ink,
      gridOpacity: 0.12,
    },
  };
}
