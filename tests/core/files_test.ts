import { hashFile, sha256 } from "../../src/core/files.ts";
import { assert } from "../support/assert.ts";
import { Sandbox } from "../support/cli.ts";

async function hashOf(content) {
  using box = new Sandbox({ file: content });
  return await hashFile(box.at("file"));
}

Deno.test("text hashes alike with CRLF and LF, wherever the reads divide it", async () => {
  // With a period of 3, some read ends between a CR and its LF.
  assert.equal(await hashOf("a\r\n".repeat(200_000)), sha256("a\n".repeat(200_000)));
  assert.equal(await hashOf("Å\tµ\r\n\r\nx\n"), sha256("Å\tµ\n\nx\n"));
  assert.equal(await hashOf(Uint8Array.of(0xc5, 13, 10)), sha256(Uint8Array.of(0xc5, 10)));
});

Deno.test("a lone CR counts, and so does every byte of a binary file", async () => {
  for (
    const content of ["", "a\rb\r", "\r".repeat(200_000), "\x89PNG\r\n\x1a\n", `${"a\r\n".repeat(200_000)}\0`]
  ) {
    assert.equal(await hashOf(content), sha256(content));
  }
});
