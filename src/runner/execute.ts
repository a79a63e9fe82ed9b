/** The two phases of a benchmark: tuning, and the reported runs. */
import type { Manifest, PlannedRun, RunOutcome } from "../core/results.ts";
import { runsOfShard } from "../results/shards.ts";
import type { PlannedExperiment } from "../plan/plan.ts";
import { type Progress, Tracker } from "./progress.ts";
import type { Order } from "../plan/order.ts";
import type { RunStore } from "../results/store.ts";
import { tune, tuningSeeds, USUAL_TRIALS } from "./tuning.ts";

type Listener = (progress: Progress) => void;

function ordersOf(planned: readonly PlannedExperiment[]): Order[] {
  return planned.flatMap((on) =>
    on.arms.flatMap((of) => on.experiment.seeds.map((seed) => ({ on, of, seed })))
  );
}

/** Every reported run, as the manifest lists them. */
export function plannedRuns(planned: readonly PlannedExperiment[], store: RunStore): PlannedRun[] {
  return ordersOf(planned).map((order) => ({
    key: store.keyOf(order),
    objective: order.on.experiment.label,
    arm: order.of.arm.label,
    seed: order.seed,
  }));
}

/** Finds the rate of each arm that needs one, and writes it into the arm. Stored trials are replayed. */
export async function tuneArms(
  planned: readonly PlannedExperiment[],
  store: RunStore,
  listener?: Listener,
): Promise<void> {
  const tracker = new Tracker("tuning", listener);
  const searches = planned.flatMap((on) =>
    on.arms.filter(({ arm }) => arm.rateSource === "tuned").map((of) => ({ on, of }))
  );
  if (searches.length === 0) return;
  for (const { on, of } of searches) tracker.expect(of, on.experiment.label, USUAL_TRIALS * on.tuningSeeds);
  tracker.report();
  // Records are read one at a time, or a large suite would run out of file handles.
  let reading: Promise<RunOutcome | undefined> = Promise.resolve(undefined);
  await Promise.all(searches.map(async ({ on, of }) => {
    const { arm } = of;
    arm.tuning = await tune(
      Number(arm.options.rate),
      tuningSeeds(on.tuningSeeds),
      async (trialRate, seed) => {
        const order = { on, of, seed, trialRate };
        const stored = await (reading = reading.then(() => store.recall(order)));
        if (stored) tracker.reuse(of);
        return stored ?? await tracker.follow(of, (onProgress) => store.compute(order, onProgress));
      },
    );
    arm.options.rate = arm.tuning.rate;
    tracker.settle(of);
  }));
  tracker.finish();
}

/** Computes the runs of a shard that the folder lacks. */
export async function runMissing(
  planned: readonly PlannedExperiment[],
  store: RunStore,
  shard: Manifest["shard"],
  listener?: Listener,
): Promise<void> {
  const tracker = new Tracker("running", listener);
  const all = ordersOf(planned);
  const mine = new Set(runsOfShard(all, shard));
  const missing = new Map<string, Order>();
  for (const order of all) {
    // The runs of other shards are recalled too, which moves the stale ones aside.
    const stored = await store.recall(order);
    if (!mine.has(order)) continue;
    tracker.expect(order.of, order.on.experiment.label, 1);
    const key = store.keyOf(order);
    if (stored || missing.has(key)) tracker.reuse(order.of);
    else missing.set(key, order);
  }
  tracker.report();
  // Seed by seed, so that an interrupted benchmark leaves whole pairs.
  const queue = [...Map.groupBy(missing.values(), ({ on }) => on).values()]
    .flatMap((orders) => orders.sort((a, b) => a.seed - b.seed));
  await Promise.all(queue.map(async (order) => {
    await tracker.follow(order.of, (onProgress) => store.compute(order, onProgress));
  }));
  tracker.finish();
}
