import { Buffer } from "node:buffer";
import { encode } from "fast-png";
import type { FieldPicture, GraphPicture, Picture } from "../../core/picture.ts";
import { extent, median } from "../../stats/describe.ts";
import { type Markup, tag } from "./markup.ts";

/** A field as an embedded PNG, or a graph as inline SVG. */
export function pictureMarkup(picture: Picture): Markup {
  return picture.kind === "field" ? field(picture) : graph(picture);
}

/** A larger field is sampled down to this many cells a side, which is more than a tile shows. */
const LONGEST_SIDE = 192;

function field({ title, width, height, values }: FieldPicture): Markup {
  const stride = Math.ceil(Math.max(width, height) / LONGEST_SIDE);
  const [across, down] = [Math.ceil(width / stride), Math.ceil(height / stride)];
  if (!(across > 0 && down > 0)) return tag("div", { class: "gap" });
  const data = Uint8ClampedArray.from(
    { length: across * down },
    (_, i) => 255 * values[stride * (Math.floor(i / across) * width + i % across)],
  );
  const png = encode({ width: across, height: down, data, channels: 1, depth: 8 });
  return tag("img", { src: `data:image/png;base64,${Buffer.from(png).toString("base64")}`, alt: title });
}

/** The length that a typical edge is drawn at, in the units of the view box. */
const EDGE = 30;
/** The width of a label's average letter, likewise, and a little over. */
const LETTER = 11;

function graph({ title, nodes, edges }: GraphPicture): Markup {
  const joined = edges.filter(({ from, to }) => nodes[from] && nodes[to]);
  const [xs, ys] = [extent(nodes.map(({ x }) => x)), extent(nodes.map(({ y }) => y))];
  const typical = median(
    joined.map(({ from, to }) => Math.hypot(nodes[to].x - nodes[from].x, nodes[to].y - nodes[from].y)),
  );
  const size = Math.max(0, xs[1] - xs[0], ys[1] - ys[0]);
  const zoom = EDGE / (typical || size / Math.sqrt(nodes.length) || 1);
  const placed = nodes.map((node) => (
    { ...node, x: zoom * (node.x - (xs[0] + xs[1]) / 2), y: zoom * (node.y - (ys[0] + ys[1]) / 2) }
  ));
  const [, widest] = extent(placed.map(({ x, label }) => 2 * Math.abs(x) + LETTER * label.length));
  const side = Math.max(4 * EDGE, zoom * size + 1.4 * EDGE, widest);
  const path = joined.flatMap(({ from, to, lines = 1 }) => parallels(placed[from], placed[to], lines)).join(
    "",
  );
  const marks = placed.filter(({ x, y }) => Number.isFinite(x + y)).map(({ x, y, label, colour = "" }) => {
    const fill = /^#[0-9a-f]{6}$/i.test(colour) ? colour : undefined;
    if (label === "") return fill ? tag("circle", { cx: short(x), cy: short(y), r: 3, fill }) : "";
    return tag("text", { x: short(x), y: short(y), fill }, label);
  });
  const viewBox = [-side / 2, -side / 2, side, side].map(short).join(" ");
  return tag(
    "svg",
    { class: "graph", viewBox, role: "img", "aria-label": title },
    tag("path", { d: path }),
    marks,
  );
}

function parallels(a: { x: number; y: number }, b: { x: number; y: number }, lines: number): string[] {
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  if (!(length > 0 && length < Infinity)) return [];
  return Array.from({ length: Math.min(lines, 4) }, (_, i) => {
    const shift = 4.5 * (i - (Math.min(lines, 4) - 1) / 2) / length;
    const [dx, dy] = [shift * (a.y - b.y), shift * (b.x - a.x)];
    return `M${short(a.x + dx)} ${short(a.y + dy)}L${short(b.x + dx)} ${short(b.y + dy)}`;
  });
}

function short(value: number): number {
  return Math.round(10 * value) / 10;
}
