import type { FieldPicture } from "../../src/core/picture.ts";
import { dot, type Vector, weightedSum } from "../../src/core/vector.ts";
import type { Bowl, Bowls } from "./bowls.ts";

const SLICE_SIDE = 64;
/** The room around the start and the two minima, as a share of the distances between them. */
const MARGIN = 0.4;
const BANDS = 10;
const BARS = 25;
const DECADES = 6;

/** A square picture of the `shade` at each place, with `across` and `up` from 0 to 1. */
function field(title: string, side: number, shade: (across: number, up: number) => number): FieldPicture {
  const values = Array.from(
    { length: side * side },
    (_, cell) => shade((cell % side + 0.5) / side, 1 - (Math.floor(cell / side) + 0.5) / side),
  );
  return { kind: "field", title, width: side, height: side, values };
}

/**
 * The contours of a bowl in the plane of three white dots: f's minimum, the start to its right, and the surrogate's
 * minimum above it. Darker is lower.
 */
export function slicePicture(title: string, bowl: Bowl, { truth, surrogate, start }: Bowls): FieldPicture {
  const corners = [truth.centre, start, surrogate.centre];
  const height = (right: number, up: number): number =>
    Math.sqrt(bowl.value(weightedSum(corners, [1 - right - up, right, up], start.length)));
  const top = Math.max(height(1 + MARGIN, 1 + MARGIN), height(1 + MARGIN, -MARGIN), height(-MARGIN, -MARGIN));
  return field(title, SLICE_SIDE, (...place) => {
    const [right, up] = place.map((share) => (1 + 2 * MARGIN) * share - MARGIN);
    const onDot = [[0, 0], [1, 0], [0, 1]].some(([x, y]) => Math.hypot(right - x, up - y) < 0.05);
    return onDot ? 1 : 0.08 * Math.min(BANDS, Math.floor(BANDS * height(right, up) / top));
  });
}

/** f's parts along its axes, stiffest first, as bars on a logarithmic scale from 10⁻⁶ to 1. */
export function residualPicture(title: string, truth: Bowl, x: Vector): FieldPicture {
  const residual = truth.residual(x);
  return field(title, BARS, (across, up) => {
    const [first, last] = [-0.5, 0.5].map((edge) => Math.floor((across + edge / BARS) * x.length + 1e-9));
    const part = residual.subarray(first, Math.max(last, first + 1));
    return Number(up < 1 + Math.log10(dot(part, part)) / DECADES);
  });
}
