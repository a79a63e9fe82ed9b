import type { Incumbent } from "../shared/incumbent.ts";

/** The share of the queries that a strategy gets however little it gains. */
const OWED = 0.05;
/** The queries that a strategy gets before it is judged. */
const WARM_UP = 40;
/** A gain counts half in a strategy's pace after so many more of its queries. */
const HALF_LIFE = 24;
/** A fall counts beyond this many standard deviations of the noise. */
const DOUBT = 4;
/** Once a strategy has converged, each other gets so many turns to add this share to the whole fall. */
const LAST_TURNS = 3;
const WORTHWHILE = 1e-6;

/** One way to spend queries. */
export interface Strategy {
  /** About the queries that a turn takes. */
  readonly cost: number;
  /** Moves the incumbent, if it finds a lower point. False if it has converged. */
  turn(): Promise<boolean>;
  /** It is not tried until its share falls due. */
  readonly reserve?: boolean;
  /** Its gains count this many times, since a turn also makes its later ones better. */
  readonly worth?: number;
}

/** What a strategy has spent, and of late gained for how many queries. */
interface Account {
  strategy: Strategy;
  spent: number;
  gain: number;
  queries: number;
}

/**
 * Gives each turn to the strategy that last lowered f fastest for its queries. Gains diminish, so an old pace
 * flatters its owner, who is thus tried again once the leader slows to it (Minoux, 1978). Ties go to the first.
 */
export async function alternate(here: Incumbent, strategies: Strategy[], noise: number): Promise<void> {
  const accounts = strategies.map((strategy): Account => ({ strategy, spent: 0, gain: 0, queries: 0 }));
  const first = here.value;

  async function play(account: Account): Promise<{ gain: number; converged: boolean }> {
    const { value, left } = here;
    const converged = !await account.strategy.turn();
    const gain = Math.max(0, value - here.value - DOUBT * noise);
    const queries = left - here.left;
    const discount = 0.5 ** (queries / HALF_LIFE);
    account.spent += queries;
    account.gain = discount * account.gain + gain;
    account.queries = discount * account.queries + queries;
    return { gain, converged };
  }

  async function escapes(stuck: Account): Promise<boolean> {
    for (let turn = 0; turn < LAST_TURNS; turn++) {
      for (const account of accounts) {
        if (account === stuck || turn > 0 && !account.strategy.reserve) continue;
        if ((await play(account)).gain > WORTHWHILE * (first - here.value)) return true;
      }
    }
    return false;
  }

  while (here.left > 0) {
    const account = next(accounts, here);
    if ((await play(account)).converged && !await escapes(account)) return;
  }
}

function next(accounts: readonly Account[], { left, task }: Incumbent): Account {
  const affordable = accounts.filter(({ strategy }) => strategy.cost <= left);
  if (affordable.length === 0) return accounts.reduce((a, b) => b.strategy.cost < a.strategy.cost ? b : a);
  const pace = ({ strategy: { reserve, worth = 1 }, spent, gain, queries }: Account): number =>
    spent < WARM_UP && !reserve ? Infinity : worth * gain / queries || 0;
  return affordable.find(({ strategy, spent }) => spent + strategy.cost <= OWED * (task.budget - left)) ??
    affordable.reduce((a, b) => pace(b) > pace(a) ? b : a);
}
