/** The longest line accepted, in characters. V8 holds no text of twice that length. */
export const LONGEST_LINE = 2 ** 28;

/** The lines of a UTF-8 stream that are not blank, trimmed. Time is linear however the stream is cut. */
export async function* linesOf(
  stream: AsyncIterable<Uint8Array>,
  longest: number = LONGEST_LINE,
): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let line = "";
  for await (const chunk of stream) {
    const [rest, ...begun] = decoder.decode(chunk, { stream: true }).split("\n");
    line += rest;
    if (line.length > longest) throw new Error(`wrote a line of more than ${longest} characters`);
    for (const next of begun) {
      if ((line = line.trim())) yield line;
      line = next;
    }
  }
  if ((line = line.trim())) yield line;
}
