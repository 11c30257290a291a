import { hash } from "node:crypto";
import { link } from "@/lib/core/check/link";
import type { Analysis, Identity, Policy, CheckResult } from "@/lib/core/model/types";
import type { StoredSet } from "./stored-set";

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

function digestOf(body: string, { needs }: CheckResult): string {
  const objects = needs.map(({ json }) => json).sort();
  return hash("sha256", `${body}\n${objects.join("\n")}`, "base64url").slice(0, 22);
}

/** Adds its result to each item. One that looks up something not yet loaded is linked again once it is. */
export async function linkAll<Item extends Subject>(
  items: readonly Item[],
  set: StoredSet,
  policy: Policy,
): Promise<(Item & Linked)[]> {
  for (const { analysis } of items) set.expect(analysis);
  const linked = new Array<Item & Linked>(items.length);
  let waiting = [...items.entries()];
  while (waiting.length > 0) {
    await set.load();
    waiting = waiting.filter(([index, item]) => {
      const view = set.watch();
      const result = link(item.analysis, item.identity, view, policy);
      if (!view.complete) return true;
      const digest = digestOf(item.analysis.body, result);
      linked[index] = Object.assign(item, { result, digest, lookedUp: view.keys });
      return false;
    });
  }
  return linked;
}
