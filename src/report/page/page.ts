import { gzipSync } from "node:zlib";
// Outside the checkout, `import.meta.resolve` finds only packages that are in the module graph.
import "vega";
import "vega-embed";
import "vega-lite";
import { chartConfig } from "../charts/figure.ts";
import type { Block, Section } from "../document.ts";
import { blockMarkup, type Surroundings } from "./blocks.ts";
import { type Markup, tag, trusted } from "./markup.ts";

/** The page may load nothing. Vega compiles its expressions, which takes `eval`. */
const POLICY =
  "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline' 'unsafe-eval'";

/** The report as one HTML file that needs no other. */
export async function page(
  title: string,
  opening: Block[],
  sections: Section[],
  around: Surroundings,
): Promise<string> {
  const idOf = (section: Section): string => section.title.toLowerCase().replaceAll(" ", "-");
  const blocks = (list: Block[]): ReturnType<typeof blockMarkup> =>
    list.map((block) => [blockMarkup(block, around), "\n"]);
  const head = tag(
    "head",
    {},
    tag("meta", { charset: "utf-8" }),
    tag("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    tag("meta", { "http-equiv": "Content-Security-Policy", content: POLICY }),
    tag("link", { rel: "icon", href: "data:," }),
    tag("title", {}, title),
    tag("style", {}, trusted(await Deno.readTextFile(new URL("style.css", import.meta.url)))),
  );
  const body = tag(
    "body",
    {},
    tag("header", {}, tag("h1", {}, title), blocks(opening)),
    tag("nav", {}, sections.map((section) => tag("a", { href: `#${idOf(section)}` }, section.title))),
    tag(
      "noscript",
      {},
      tag("p", { class: "warning" }, "The charts need JavaScript. The figures folder has them as images."),
    ),
    tag(
      "main",
      {},
      sections.map((section) =>
        tag("section", { id: idOf(section) }, tag("h2", {}, section.title), blocks(section.blocks))
      ),
    ),
    around.figureNames.size > 0 ? await scripts(around) : "",
  );
  return `<!doctype html>\n${tag("html", { lang: "en" }, head, body).html}\n`;
}

async function scripts({ figureNames }: Surroundings): Promise<Markup[]> {
  const figures = Object.fromEntries(
    [...figureNames].map(([{ panels, height, params, transform, layers, hover, axes }, name]) => [
      name,
      { panels: panels.map(({ rows }) => rows), height, params, transform, layers, hover, axes },
    ]),
  );
  // The figures repeat their layers, and pack to a fifth.
  const data = gzipSync(JSON.stringify({ config: chartConfig("currentColor"), figures })).toString("base64");
  const code = await Promise.all([
    bundle(import.meta.resolve("vega"), "vega.min.js"),
    bundle(import.meta.resolve("vega-lite"), "vega-lite.min.js"),
    bundle(import.meta.resolve("vega-embed"), "vega-embed.min.js"),
  ]);
  const own = await Promise.all(
    ["controls.js", "charts.js"].map((file) => Deno.readTextFile(new URL(file, import.meta.url))),
  );
  return [
    tag("script", { type: "application/gzip", id: "chart-data" }, data),
    ...code.map((text) => tag("script", {}, trusted(text))),
    tag("script", { type: "module" }, trusted(own.join("\n"))),
  ];
}

/** A package's browser build, with the licence that must travel with it. */
async function bundle(entry: string, file: string): Promise<string> {
  const licence = await Deno.readTextFile(new URL("../LICENSE", entry));
  const code = await Deno.readTextFile(new URL(file, entry));
  return `/* ${file}\n${licence}*/\n${code.replace(/^\/\/# sourceMappingURL=.*$/m, "")}`;
}
