import { printable } from "../text/format.ts";

/** HTML that is safe to put in a page. Only {@linkcode tag} and {@linkcode trusted} make it. */
export interface Markup {
  readonly html: string;
}

/** What an element may hold. A string is always text. */
export type Content = Markup | string | readonly Content[];

const VOID_ELEMENTS = new Set(["img", "meta", "link"]);

/** An element. Its text and the values of its attributes are escaped; undefined attributes are left out. */
export function tag(
  name: string,
  attributes: Record<string, string | number | undefined>,
  ...content: Content[]
): Markup {
  const written = Object.entries(attributes).filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${escape(printable(String(value)))}"`).join("");
  return { html: `<${name}${written}>${VOID_ELEMENTS.has(name) ? "" : `${write(content)}</${name}>`}` };
}

/** Marks our own style sheet or script as needing no escape. */
export function trusted(html: string): Markup {
  return { html };
}

function write(content: Content): string {
  if (typeof content === "string") return escape(content.split("\n").map(printable).join("\n"));
  return "html" in content ? content.html : content.map(write).join("");
}

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
