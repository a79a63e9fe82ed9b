/** A rise counts as far once it is this many times both the start's size and the descent before it. */
const FAR = 10;

/** Whether a curve ends so far above its start that the run must have blown up. */
export function endsFarAbove(curve: readonly number[]): boolean {
  const [initial] = curve;
  const descent = initial - curve.reduce((least, value) => Math.min(least, value), initial);
  return curve.at(-1)! - initial > FAR * (Math.max(Math.abs(initial), descent) || 1);
}
