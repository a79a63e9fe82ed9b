/** How far a benchmark has come. */
export interface Progress {
  /** Tuning, if any is needed, comes before the reported runs. */
  phase: "tuning" | "running";
  /** Runs of this phase that have ended, those found in the folder included. */
  done: number;
  /** Runs in this phase; for tuning, an estimate. */
  total: number;
  /** Runs of this phase that were found in the folder. */
  reused: number;
  /** The share of this phase's time that has passed. It is 1 in the phase's last call alone. */
  share: number;
  /** An estimate for this phase; undefined until a run has made headway. */
  secondsLeft?: number;
  /** Runs that the estimate leaves out, because no run of their objective has been timed. */
  untimed?: number;
}

/** Runs that cost about the same: those of one arm. */
interface Group {
  objective: string;
  expected: number;
  ended: number;
  reused: number;
  /** Runs computed, with fractions for those under way, and the seconds that they took. */
  work: number;
  seconds: number;
}

/** Follows one phase, and weighs each run left by the time that its like have taken. */
export class Tracker {
  readonly #groups = new Map<unknown, Group>();
  readonly #began = performance.now();
  #told = -Infinity;
  #finished = false;

  constructor(
    private readonly phase: Progress["phase"],
    private readonly tell?: (progress: Progress) => void,
  ) {}

  /** Announces `count` more runs of an arm. Until one is timed, they cost what others of `objective` do. */
  expect(arm: unknown, objective: string, count: number): void {
    const group = this.#groups.get(arm) ??
      { objective, expected: 0, ended: 0, reused: 0, work: 0, seconds: 0 };
    this.#groups.set(arm, group);
    group.expected += count;
  }

  /** Says that an arm will have no more runs. */
  settle(arm: unknown): void {
    const group = this.#groups.get(arm)!;
    group.expected = group.ended;
  }

  reuse(arm: unknown): void {
    const group = this.#groups.get(arm)!;
    group.ended++;
    group.reused++;
  }

  /** Follows one run, which reports the share of its steps that it has taken. */
  async follow<Run extends { seconds: number }>(
    arm: unknown,
    run: (onProgress: (share: number) => void) => Promise<Run>,
  ): Promise<Run> {
    const group = this.#groups.get(arm)!;
    const counted = { share: 0, seconds: 0 };
    let began: number | undefined;
    const count = (share: number, seconds: number): void => {
      group.work += share - counted.share;
      group.seconds += seconds - counted.seconds;
      Object.assign(counted, { share, seconds });
      this.report(false);
    };
    const result = await run((share) =>
      count(share, (performance.now() - (began ??= performance.now())) / 1000)
    );
    group.ended++;
    count(1, result.seconds);
    return result;
  }

  finish(): void {
    this.#finished = true;
    this.report();
  }

  /** Tells the listener: at most ten times a second, unless forced. */
  report(force = true): void {
    const now = performance.now();
    if (!this.tell || (!force && now - this.#told < 100)) return;
    this.#told = now;
    const groups = [...this.#groups.values()];
    const sum = (list: Group[], of: (group: Group) => number): number => list.reduce((s, g) => s + of(g), 0);
    const pace = (list: Group[]): number => sum(list, (g) => g.seconds) / sum(list, (g) => g.work);
    const paces = new Map(
      [...Map.groupBy(groups, (g) => g.objective)].map(([label, g]) => [label, pace(g)]),
    );
    const runsLeft = (g: Group): number => Math.max(0, g.expected - g.reused - g.work);
    const paceOf = (g: Group): number => pace([g]) || paces.get(g.objective) || 0;
    const left = sum(groups, (g) => runsLeft(g) * paceOf(g));
    // Objectives differ in cost a thousandfold, so the pace of one says nothing of the next. The bar, which
    // should not run backwards, must guess all the same.
    const untimed = sum(groups.filter((g) => !paceOf(g)), runsLeft);
    const guessed = untimed * pace(groups);
    const spent = sum(groups, (g) => g.seconds);
    const [done, total] = [sum(groups, (g) => g.ended), sum(groups, (g) => Math.max(g.expected, g.ended))];
    this.tell({
      ...{ phase: this.phase, done, total, reused: sum(groups, (g) => g.reused) },
      share: this.#finished ? 1 : Math.min(0.99, spent / (spent + left + guessed) || 0),
      secondsLeft: spent > 0 ? left / spent * (now - this.#began) / 1000 : undefined,
      untimed,
    });
  }
}
