import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { assert } from "./support/assert.ts";
import { ROOT } from "./support/cli.ts";

function pages(folder) {
  return [...Deno.readDirSync(join(ROOT, folder))].flatMap(({ name, isDirectory }) =>
    isDirectory ? pages(join(folder, name)) : name.endsWith(".md") ? [join(folder, name)] : []
  );
}

const prose = (path) => readFileSync(join(ROOT, path), "utf8").replace(/^```[^]*?^```/gm, "");

/** The anchors that GitHub gives a page's headings. */
const anchors = (path) =>
  [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-")
  );

const PAGES = ["README.md", ...pages("docs"), ...pages("models")];
const LINKS = PAGES.flatMap((page) =>
  [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
    .map(([, file, anchor]) => ({ page, target: file ? join(dirname(page), file) : page, anchor }))
);

Deno.test("every link of the manual leads to a file, and to a heading in it", () => {
  const dead = LINKS.filter(({ target, anchor }) =>
    !existsSync(join(ROOT, target)) || (anchor && !anchors(target).includes(anchor))
  );
  assert.deepEqual(dead, []);
});

Deno.test("the README links to every page of the manual", () => {
  const linked = LINKS.filter(({ page }) => page === "README.md").map(({ target }) => target);
  assert.deepEqual(pages("docs").filter((page) => !linked.includes(page)), []);
});
