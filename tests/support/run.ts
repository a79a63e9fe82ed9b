import { assert } from "./assert.ts";

export const DENO = Deno.execPath();

/** Runs a program in `cwd` as if typed there. Any exit code but 0 fails the test. A string is split at spaces. */
export async function succeed(cwd: string, program: string, words: string | string[], env = {}) {
  const args = typeof words === "string" ? words.split(" ") : words;
  const output = await new Deno.Command(program, { args, cwd, env: { NO_COLOR: "1", INIT_CWD: cwd, ...env } })
    .output();
  const [stdout, stderr] = [output.stdout, output.stderr].map((bytes) => new TextDecoder().decode(bytes));
  assert.ok(output.success, `${program} ${args.join(" ")}:\n${stdout}\n${stderr}`);
  return { stdout, stderr };
}

/** The rows of a folder's runs.csv, by column name. */
export function runsIn(folder: string) {
  const cellsOf = (row: string) => row.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/);
  const [header, ...rows] = Deno.readTextFileSync(`${folder}/runs.csv`).trim().split(/\r?\n/).map(cellsOf);
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
}
