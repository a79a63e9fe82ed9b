import { type Block, type Cell, type Section, type Table, textOf } from "../document.ts";
import { printable } from "./format.ts";

/** Text that Markdown shows as it is. A bracket is harmless unless it opens the line or `(` follows. */
export function escapeMarkdown(text: string): string {
  return printable(text).trim()
    .replace(/[\\`*<>|~&$]|(?<![a-z0-9])_|_(?![a-z0-9])|(?<=\])\(|^\[|:(?=\/\/)|(?<=www)\./gi, "\\$&")
    .replace(/^(\d*)([#+=.)-])(?=\s|$|[#=-])/, "$1\\$2");
}

/** The cells of a table as `write` gives them, header first, padded so that the columns line up. */
export function alignedRows({ header, rows, textColumns }: Table, write: (cell: Cell) => string): string[][] {
  const lines = [header, ...rows].map((row) => row.map(write));
  const widths = header.map((_, i) => lines.reduce((most, line) => Math.max(most, line[i].length), 3));
  return lines.map((line) =>
    line.map((text, i) => textColumns.includes(i) ? text.padEnd(widths[i]) : text.padStart(widths[i]))
  );
}

/** Blocks as GitHub's Markdown, without pictures and most figures. It also reads well as plain text. */
export function markdown(blocks: readonly Block[]): string {
  return blocks.map(blockMarkdown).filter((text) => text !== "").join("\n\n");
}

function blockMarkdown(block: Block): string {
  switch (block.kind) {
    case "heading":
      return `### ${escapeMarkdown(block.text)}${block.detail ? `\n\n${escapeMarkdown(block.detail)}` : ""}`;
    case "warning":
      return `> ${escapeMarkdown(block.text)}`;
    case "command":
      return block.text.split(/\r\n?|\n/).map((line) => `    ${line}`).join("\n");
    case "table":
      return tableMarkdown(block);
    case "folded": {
      const inner = markdown(block.blocks);
      const summary = printable(block.lead ? `${block.lead}: ${block.summary}` : block.summary).replace(
        /[&<>]/g,
        (mark) => `&#${mark.charCodeAt(0)};`,
      );
      return inner && `<details><summary>${summary}</summary>\n\n${inner}\n\n</details>`;
    }
    case "figures":
      return block.image ? `![Progress against queries](${block.image})` : "";
    case "control":
    case "pictures":
      return "";
    default:
      return escapeMarkdown(block.text);
  }
}

function cellMarkdown(cell: Cell): string {
  const text = escapeMarkdown(textOf(cell));
  return typeof cell !== "string" && cell.tone === "strong" ? `**${text}**` : text;
}

function tableMarkdown(table: Table): string {
  if (table.rows.length === 0) return "";
  const [header, ...rows] = alignedRows(table, cellMarkdown);
  const rule = header.map(({ length }, i) =>
    "-".repeat(length - 1) + (table.textColumns.includes(i) ? "-" : ":")
  );
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** `summary.md`: the report without its figures and pictures. */
export function markdownReport(
  title: string,
  opening: readonly Block[],
  sections: readonly Section[],
): string {
  const parts = sections.map(({ title, blocks }) => [title, markdown(blocks)])
    .filter(([, text]) => text !== "").map(([title, text]) => `## ${title}\n\n${text}`);
  return `${[`# ${escapeMarkdown(title)}`, markdown(opening), ...parts].join("\n\n")}\n`;
}
