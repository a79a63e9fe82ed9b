/**
 * Benchmarks zeroth-order optimizers that get help from a cheap, imperfect surrogate.
 *
 * {@linkcode minimize} optimizes one function. {@linkcode benchmark} and {@linkcode writeReport} do what
 * the commands `bench` and `report` do. The `define…` functions add types to plugins and suites.
 *
 * @module
 */
export { benchmark, type BenchmarkOptions } from "./src/api/benchmark.ts";
export { minimize, type MinimizeOptions, type Minimum } from "./src/api/minimize.ts";
export { loadResults, type Report, writeReport } from "./src/api/report.ts";
export { InputError } from "./src/core/errors.ts";
export { defineMethod, type Method, type Setting, type Step, type StepRandom } from "./src/core/method.ts";
export {
  type Awaitable,
  type Backend,
  type CommandObjective,
  type ConfigurableObjective,
  defineObjective,
  type HintContext,
  type Objective,
  type ObjectiveHeader,
  type Problem,
  type Review,
  type SetupContext,
} from "./src/core/objective.ts";
export type { Options, OptionSpec, OptionSpecs, OptionValue } from "./src/core/options.ts";
export type { FieldPicture, GraphPicture, Picture } from "./src/core/picture.ts";
export { type RandomStream, randomStream } from "./src/core/random.ts";
export type {
  Arm,
  Experiment,
  Ledger,
  Manifest,
  PlannedRun,
  Results,
  RunOutcome,
  RunRecord,
  RunStatus,
  Series,
  TimeSplit,
  Tuning,
} from "./src/core/results.ts";
export type { Vector } from "./src/core/vector.ts";
export type { Overrides } from "./src/plan/select.ts";
export {
  defineSuite,
  type Effort,
  type Settings,
  type Suite,
  type SuiteMethod,
  type SuiteObjective,
} from "./src/core/suite.ts";
export type { Progress } from "./src/runner/progress.ts";
export type * from "./src/stats/types.ts";
