import { type RandomStream, randomStream } from "../../../src/core/random.ts";
import type { Scene } from "../solver.ts";

/** A shape about the origin, of this area. */
interface Shape {
  area: number;
  holds(x: number, y: number): boolean;
}

const { abs, PI } = Math;

/** Each has one piece and no hole, so a flow can carry any into any other. */
export const SHAPES: Record<string, Shape> = {
  ellipse: { area: PI / 2, holds: (x, y) => x * x + 4 * y * y < 1 },
  bar: { area: 1.2, holds: (x, y) => abs(x) < 1 && abs(y) < 0.3 },
  triangle: { area: 1.35, holds: (x, y) => y > -0.5 && abs(x) < 0.6 * (1 - y) },
  cross: { area: 2.04, holds: (x, y) => Math.max(abs(x), abs(y)) < 1 && Math.min(abs(x), abs(y)) < 0.3 },
  corner: { area: 2.56, holds: (x, y) => Math.max(abs(x - 0.2), abs(y - 0.2)) < 1 && Math.min(x, y) < 0 },
  tee: { area: 2.04, holds: (x, y) => abs(y - 0.3) < 1 && abs(x) < (y < -0.1 ? 1 : 0.3) },
  arch: { area: 0.375 * PI, holds: (x, y) => y > -0.5 && abs(x * x + (y + 0.5) ** 2 - 0.625) < 0.375 },
};

/** The share of the grid that a shape fills. */
const FILL = 0.1;
/** How far a shape's centre may lie from the grid's along each axis, as a share of the side. */
const OFFSET = 0.08;
/** A cell's dye is the share of its points that the shape holds. A side has at least this many points. */
const POINTS = 128;

/** The scene of a seed: two different shapes of equal area, each turned and shifted. Any size shows the same two. */
export function shapeScene(seed: number, size: number): Scene {
  const random = randomStream(seed, "fluid", "shapes");
  const shapes = Object.values(SHAPES);
  const [dye, target] = [0, 1].map(() => {
    const [shape] = shapes.splice(Math.floor(shapes.length * random.uniform()), 1);
    return draw(shape, size, random);
  });
  return { size, dye, target };
}

function draw({ area, holds }: Shape, size: number, random: RandomStream): Float32Array {
  const angle = 2 * PI * random.uniform();
  const [centreI, centreJ] = [0, 1].map(() => 0.5 + OFFSET * (2 * random.uniform() - 1));
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)].map((part) => part * Math.sqrt(area / FILL));
  const points = Math.max(POINTS, size);
  const each = points / size;
  const dye = new Float32Array(size * size);
  for (let i = 0; i < points; i++) {
    for (let j = 0; j < points; j++) {
      const down = (i + 0.5) / points - centreI, across = (j + 0.5) / points - centreJ;
      if (!holds(cosine * down + sine * across, cosine * across - sine * down)) continue;
      dye[Math.floor(i / each) * size + Math.floor(j / each)] += 1 / each ** 2;
    }
  }
  return dye;
}
