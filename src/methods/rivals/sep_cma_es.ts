import { defineMethod, type Method, type Setting } from "../../core/method.ts";
import { addScaled, norm, type Vector, weightedSum } from "../../core/vector.ts";

interface Constants {
  weights: number[];
  /** μ_eff, the effective number of parents. */
  parents: number;
  /** c_σ, d_σ, c_c and c_cov. */
  sigmaRate: number;
  damping: number;
  pathRate: number;
  covarianceRate: number;
  /** E|N(0, I)|. */
  expectedNorm: number;
}

interface CmaState extends Constants {
  sigma: number;
  variances: Vector;
  sigmaPath: Vector;
  covariancePath: Vector;
}

/** The defaults of Ros and Hansen, with the population λ equal to the budget a step. */
function constantsOf({ dimension: n, queries }: Setting): Constants {
  const mu = Math.floor(queries / 2);
  const raw = Array.from({ length: mu }, (_, i) => Math.log(mu + 1) - Math.log(i + 1));
  const total = raw.reduce((sum, weight) => sum + weight);
  const weights = raw.map((weight) => weight / total);
  const parents = 1 / weights.reduce((sum, weight) => sum + weight * weight, 0);
  const sigmaRate = (parents + 2) / (n + parents + 3);
  const rankOne = 2 / (n + Math.SQRT2) ** 2;
  const rankMu = Math.min(1, (2 * parents - 1) / ((n + 2) ** 2 + parents));
  return {
    weights,
    parents,
    sigmaRate,
    damping: 1 + 2 * Math.max(0, Math.sqrt((parents - 1) / (n + 1)) - 1) + sigmaRate,
    pathRate: 4 / (n + 4),
    covarianceRate: Math.min(1, (n + 2) / 3 * (rankOne / parents + (1 - 1 / parents) * rankMu)),
    expectedNorm: Math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n)),
  };
}

/** Moves both evolution paths, the variances and σ, given the chosen samples z and their weighted mean. */
function adapt(state: CmaState, chosen: readonly Vector[], mean: Vector, generation: number): void {
  const { weights, parents, sigmaRate, damping, pathRate, covarianceRate, expectedNorm } = state;
  const { variances, sigmaPath, covariancePath } = state;
  const n = mean.length;
  const gain = (rate: number): number => Math.sqrt(rate * (2 - rate) * parents);
  for (let i = 0; i < n; i++) sigmaPath[i] = (1 - sigmaRate) * sigmaPath[i] + gain(sigmaRate) * mean[i];
  const length = norm(sigmaPath) / expectedNorm;
  const settled = length / Math.sqrt(1 - (1 - sigmaRate) ** (2 * generation)) < 1.4 + 2 / (n + 1);
  const pathGain = settled ? gain(pathRate) : 0;
  for (let i = 0; i < n; i++) {
    covariancePath[i] = (1 - pathRate) * covariancePath[i] + pathGain * Math.sqrt(variances[i]) * mean[i];
    let spread = 0;
    for (let j = 0; j < chosen.length; j++) spread += weights[j] * chosen[j][i] * chosen[j][i];
    const observed = covariancePath[i] ** 2 / parents + (1 - 1 / parents) * variances[i] * spread;
    variances[i] += covarianceRate * (observed - variances[i]);
  }
  state.sigma *= Math.exp(sigmaRate / damping * (length - 1));
}

/** sep-CMA-ES (Ros and Hansen, 2008): CMA-ES with a diagonal covariance. The iterate is its mean. */
const sepCmaEs: Method = defineMethod<{ rate: number }, CmaState>({
  name: "sep-cma-es",
  description: "CMA-ES with a diagonal covariance; ignores hints",
  options: {
    rate: { default: 0.01, positive: true, description: "the first standard deviation of the samples" },
  },
  hints: "none",
  handlesFailures: true,
  minQueries: () => 2,
  init: (setting, { rate }) => ({
    ...constantsOf(setting),
    sigma: rate,
    variances: new Float64Array(setting.dimension).fill(1),
    sigmaPath: new Float64Array(setting.dimension),
    covariancePath: new Float64Array(setting.dimension),
  }),
  async step({ index, x, evaluate, queries, random }, _, state) {
    const { sigma, weights } = state;
    const deviations = state.variances.map(Math.sqrt);
    const moveBy = (z: Vector): Vector => addScaled(x, sigma, z.map((value, i) => value * deviations[i]));
    const samples = random.gaussians("update", queries);
    // A failed sample ranks last.
    const values = (await evaluate(samples.map(moveBy))).map((value) =>
      Number.isNaN(value) ? Number.MAX_VALUE : value
    );
    const chosen = samples.map((_, i) => i).sort((a, b) => values[a] - values[b])
      .slice(0, weights.length).map((i) => samples[i]);
    const mean = weightedSum(chosen, weights, x.length);
    adapt(state, chosen, mean, index + 1);
    return moveBy(mean);
  },
});
export default sepCmaEs;
