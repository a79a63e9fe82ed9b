import { distinct, extent } from "./describe.ts";

/** With fewer different values than this, their being round says nothing of f. */
const LEAST_VALUES = 3;

/** The places of a number's first and last nonzero digit in a base: [2, −1] for 345.6 in base 10. */
function places(value: number, base: 2 | 10): [number, number] {
  if (base === 10) {
    const [digits, first] = Math.abs(value).toExponential().replace(".", "").split("e");
    return [Number(first), Number(first) - digits.length + 1];
  }
  const [whole, fraction = ""] = Math.abs(value).toString(2).split(".");
  const digits = whole + fraction;
  return [whole.length - 1 - digits.indexOf("1"), whole.length - 1 - digits.lastIndexOf("1")];
}

/**
 * The size of f's last digit near a value, judged from some values of f: they may have been rounded to a number
 * of significant digits or of places, in decimal or in binary as float32 is. It is 0 where they do not tell.
 */
export function resolutionOf(values: readonly number[]): (near: number) => number {
  const seen = distinct(values.filter((value) => Number.isFinite(value) && value !== 0));
  if (seen.length < LEAST_VALUES) return () => 0;
  const steps = ([2, 10] as const).map((base) => {
    const all = seen.map((value) => places(value, base));
    const [, widest] = extent(all.map(([first, last]) => first - last));
    const [finest] = extent(all.map(([, last]) => last));
    return (near: number) => base ** Math.max(finest, near === 0 ? finest : places(near, base)[0] - widest);
  });
  return (near) => Math.max(...steps.map((step) => step(near)));
}
