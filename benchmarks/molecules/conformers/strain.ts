import type { Awaitable } from "../../../src/core/objective.ts";
import type { RandomStream } from "../../../src/core/random.ts";
import { accumulate, addScaled, dot, norm, type Vector } from "../../../src/core/vector.ts";
import { mmff94 } from "../chemistry/mmff94.ts";
import { distance } from "../geometry.ts";
import type { Molecule } from "../molecule.ts";

/** kT in kcal/mol, about 1,400 K: hot enough to bend angles and rings and to turn every torsion. */
const HEAT = 2.8;
/** In kcal/mol/Å², on top of MMFF94's own 700 or so, so that little of the strain goes into bond lengths. */
const BOND_SPRING = 1000;
/** With unit masses, about a tenth of the period of a bond. */
const TIME_STEP = 0.008;
/** The share of the velocity that survives a step. */
const INERTIA = 0.995;
const STEPS = 1500;

/** A snapshot of hot Langevin dynamics on MMFF94 from `start`, with bonds held near their lengths there. */
export function strain(molecule: Molecule, start: Vector, random: RandomStream): Vector {
  const field = mmff94(molecule);
  const x = start.slice();
  let velocity = random.gaussians(x.length).map((value) => value * Math.sqrt(2 * HEAT));
  for (let step = 0; step < STEPS; step++) {
    const gradient = field.gradient(x);
    for (const { atoms: [a, b] } of molecule.bonds) {
      const pull = BOND_SPRING * (1 - distance(start, a, b) / distance(x, a, b));
      for (let axis = 0; axis < 3; axis++) {
        const force = pull * (x[3 * b + axis] - x[3 * a + axis]);
        gradient[3 * a + axis] -= force;
        gradient[3 * b + axis] += force;
      }
    }
    velocity = velocity.map((value, i) => INERTIA * value - TIME_STEP * gradient[i]);
    accumulate(velocity, Math.sqrt((1 - INERTIA ** 2) * HEAT), random.gaussians(x.length));
    accumulate(x, TIME_STEP, velocity);
  }
  return x;
}

/** The longest move of a relaxation step, in Å. */
const TRUST = 0.2;

/** Descends from `start` at Barzilai and Borwein's rates for 300 steps, or to a gradient of 0.03 eV/Å. */
export async function relax(gradientAt: (x: Vector) => Awaitable<Vector>, start: Vector): Promise<Vector> {
  let x = start;
  let gradient = await gradientAt(x);
  let rate = 0.005;
  for (let step = 0; step < 300 && norm(gradient) > 0.03; step++) {
    const length = Math.min(rate, TRUST / norm(gradient));
    x = addScaled(x, -length, gradient);
    const next = await gradientAt(x);
    const change = addScaled(next, -1, gradient);
    rate = Math.abs(length * dot(gradient, change) / dot(change, change));
    gradient = next;
  }
  return x;
}
