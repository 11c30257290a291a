import { lockChecking } from "@/lib/server/archive/stored-checks/lock";
import { bulkTransaction, type Bulk } from "@/lib/server/platform/db/bulk";

/** One pass over the archive, for the site as it was when the pass began. */
export interface Round {
  asked: number;
  version: number;
  /** Gives an article's address. */
  pattern: string;
  signal: AbortSignal;
}

/** Something changed that the round depends on, so it must start again. What it has stored is kept. */
export class Outdated extends Error {}

/** A transaction that writes a round's results, unless the round is outdated. */
export function inRound<Result>(round: Round, work: (bulk: Bulk) => Promise<Result>): Promise<Result> {
  round.signal.throwIfAborted();
  return bulkTransaction(async (bulk) => {
    await lockChecking(bulk);
    const current = await bulk.$queryRaw<
      object[]
    >`SELECT FROM saved_site WHERE asked = ${round.asked} FOR UPDATE`;
    if (current.length === 0) throw new Outdated();
    return work(bulk);
  });
}
