import type { Progress } from "../runner/progress.ts";
import { tell } from "./output.ts";

const BAR_WIDTH = 24;
/** Off a terminal, the milliseconds between lines. */
const LINE_MS = 10_000;

/** Seconds as people say them. */
export function duration(seconds: number): string {
  if (seconds < 59.5) return `${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 10) return `${Math.floor(Math.round(seconds) / 60)} min ${Math.round(seconds) % 60} s`;
  return minutes < 120 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Shows progress on standard error: a bar on a terminal, and plain lines elsewhere. */
export function progressBar(): (progress: Progress) => void {
  const terminal = Deno.stderr.isTerminal() && Deno.env.get("TERM") !== "dumb";
  let current: { phase: string; began: number; shown: number; ended: boolean } | undefined;
  return ({ phase, done, total, reused, share, secondsLeft, untimed }) => {
    const now = performance.now();
    if (current?.phase !== phase) current = { phase, began: now, shown: -Infinity, ended: false };
    if (current.ended) return;
    const ended = current.ended = share === 1;
    const time = ended
      ? (reused === total ? "" : `, in ${duration((now - current.began) / 1000)}`)
      : secondsLeft === undefined
      ? ""
      : untimed
      ? `, ${duration(secondsLeft)} left + ${Math.ceil(untimed)} untimed runs`
      : `, about ${duration(secondsLeft)} left`;
    const counts = `${done}/${total} runs${reused > 0 ? ` (${reused} reused)` : ""}${time}`;
    if (terminal) {
      const filled = Math.round(share * BAR_WIDTH);
      const line = `${phase.padEnd(7)} ${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${counts}`;
      tell(`\r${line.slice(0, columns() - 1)}\x1b[K${ended ? "\n" : ""}`);
    } else if (ended || now - current.shown >= LINE_MS) {
      current.shown = now;
      tell(`${phase}: ${counts}\n`);
    }
  };
}

function columns(): number {
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    return 80;
  }
}
