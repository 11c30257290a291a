import { hash } from "node:crypto";
import { link } from "@/lib/core/check/link";
import type { Analysis, Identity, Policy, CheckResult } from "@/lib/core/model/types";
import type { StoredSet } from "./stored-set";
import type { Sent } from "@/lib/core/check/analyse";

export interface Subject {
  analysis: Analysis;
  identity: Identity;
}

export interface Linked {
  result: CheckResult;
  /** Of all that would be sent for the document. A decision belongs to this. */
  digest: string;
  /** The keys on which the result depends. */
  lookedUp: Set<string>;
}

export function digestOf(body: string, needs: CheckResult["needs"]): string {
  const objects = needs.map(({ json }) => json).sort();
  return hash("sha256", `${body}\n${objects.join("\n")}`, "base64url").slice(0, 22);
}

/** Runs `work` for each item. One that looks up something not yet loaded is run again once it is. */
export async function withLookups<Item extends { analysis: Sent }, Result>(
  items: readonly Item[],
  set: StoredSet,
  work: (item: Item, view: ReturnType<StoredSet["watch"]>) => Result,
): Promise<Result[]> {
  for (const { analysis } of items) set.expect(analysis);
  const results = new Array<Result>(items.length);
  let waiting = [...items.entries()];
  while (waiting.length > 0) {
    await set.load();
    waiting = waiting.filter(([index, item]) => {
      const view = set.watch();
      results[index] = work(item, view);
      return !view.complete;
    });
  }
  return results;
}

/** Adds its result to each item. */
export function linkAll<Item extends Subject>(
  items: readonly Item[],
  set: StoredSet,
  policy: Policy,
): Promise<(Item & Linked)[]> {
  return withLookups(items, set, (item, view) => {
    const result = link(item.analysis, item.identity, view, policy);
    const digest = view.complete ? digestOf(item.analysis.body, result.needs) : "";
    return Object.assign(item, { result, digest, lookedUp: view.keys });
  });
}
