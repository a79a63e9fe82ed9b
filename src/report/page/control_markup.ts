import type { Control } from "../document.ts";
import { type Markup, tag } from "./markup.ts";

/** The inputs of a control. The page's script ties them to the figures that follow it. */
export function controlMarkup(control: Control): Markup {
  const box = (name: string, text: string, checked?: ""): Markup =>
    tag("label", {}, tag("input", { type: "checkbox", name, checked }), text);
  const inputs = control === "log" ? [box("log", "logarithmic axis of queries")] : [
    tag(
      "label",
      {},
      "price of a hint",
      tag("input", { type: "range", name: "exponent", min: -3.1, max: 4, step: 0.1, value: 0 }),
    ),
    tag(
      "label",
      {},
      tag("input", { type: "number", name: "price", min: 0, step: "any", value: 1 }),
      "queries",
    ),
    box("measured", "as measured on each objective", ""),
  ];
  return tag("div", { class: "control", "data-control": control }, inputs);
}
