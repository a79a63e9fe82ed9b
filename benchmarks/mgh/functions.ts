import { FITS } from "./fits.ts";
import type { LeastSquares } from "./least_squares.ts";
import { SCALABLE } from "./scalable.ts";
import { SMALL } from "./small.ts";

/**
 * The 35 functions of Moré, Garbow and Hillstrom, "Testing unconstrained optimization software", ACM
 * Transactions on Mathematical Software 7 (1981). Their minima have more digits here, from SciPy.
 */
export const FUNCTIONS: Record<string, LeastSquares> = { ...SMALL, ...FITS, ...SCALABLE };
