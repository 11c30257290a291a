import { sharedMarks } from "@/lib/core/check/marks";
import { answersByPair, likenessesOf, type Answer, type MarkedArticle } from "@/lib/core/check/twins";

/** A stored record, of any batch and any standing. */
export interface Revision extends MarkedArticle {
  id: number;
  batchId: string;
  stub: boolean;
  sourceDigest: string;
  /** The record with the same id that it repeats or clashes with. It is then no revision of that article. */
  rivalId: number | null;
}

/** Joins keys that share a likeness, however indirectly. Gives each key's representative. */
function joinKeys(rows: readonly Revision[]): (key: string) => string {
  const parents = new Map<string, string>();
  const rootOf = (key: string): string => {
    let root = key;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) root = parent;
    if (root !== key) parents.set(key, root);
    return root;
  };
  const firsts = new Map<string, string>();
  for (const row of rows) {
    for (const likeness of likenessesOf(row)) {
      const [own, other] = [rootOf(row.key), rootOf(firsts.get(likeness) ?? row.key)];
      if (own !== other) parents.set(own, other);
      if (!firsts.has(likeness)) firsts.set(likeness, row.key);
    }
  }
  return rootOf;
}

const legacyIdsDiffer = (a: Revision, b: Revision): boolean =>
  a.legacyId !== null && b.legacyId !== null && a.legacyId !== b.legacyId;

/** Says which records are one article: across batches, withdrawals and changes of id. */
export class Kinship<Row extends Revision = Revision> {
  private readonly byId: Map<number, Row>;
  private readonly families = new Map<string, Row[]>();
  private readonly familyKey: (key: string) => string;
  private readonly articleKey: (key: string) => string;
  private readonly answerOn: ReturnType<typeof answersByPair>;

  /** `rows` in the order of reading, and `answers` oldest first. */
  constructor(rows: readonly Row[], answers: readonly Answer[]) {
    this.byId = new Map(rows.map((row) => [row.id, row]));
    this.answerOn = answersByPair(answers);
    this.familyKey = joinKeys(rows);
    this.articleKey = joinKeys(rows.filter(({ rivalId }) => rivalId === null));
    for (const row of rows) {
      const key = this.familyKey(row.key);
      const family = this.families.get(key) ?? [];
      family.push(row);
      this.families.set(key, family);
    }
  }

  row(id: number | null): Row | undefined {
    return id === null ? undefined : this.byId.get(id);
  }

  /** Every record that a decision or an edit on this one could concern, itself included. */
  familyOf({ key }: Revision): Row[] {
    return this.families.get(this.familyKey(key)) ?? [];
  }

  private saidDifferent(a: Revision, b: Revision): boolean {
    return this.answerOn(a.key, b.key)?.verdict === "different";
  }

  sameArticle(a: Revision, b: Revision): boolean {
    if (a.id === b.id) return true;
    if (a.rivalId !== null || b.rivalId !== null) return false;
    if (a.key === b.key) return !legacyIdsDiffer(a, b) || sharedMarks(a.marks, b.marks).length > 0;
    const joined = this.articleKey(a.key) === this.articleKey(b.key);
    return joined && !legacyIdsDiffer(a, b) && !this.saidDifferent(a, b);
  }

  /** Whether `row` is `copy` again, and not the `rival` that `copy` clashed with. */
  sameCopy(row: Revision, copy: Revision, rival: Revision): boolean {
    if (row.id === copy.id) return true;
    if (rival.key !== copy.key) {
      // A twin that was turned down stays so under a third id. An id that was replaced concerns only itself.
      const later =
        rival.id < copy.id && copy.id < row.id && row.batchId !== copy.batchId && row.key !== rival.key;
      return (row.key === copy.key || later) && this.sameArticle(row, copy);
    }
    if (row.id < copy.id && row.rivalId === null) return false;
    const renamed =
      row.legacyId === copy.legacyId &&
      sharedMarks(row.marks, copy.marks).length > 0 &&
      !this.saidDifferent(row, copy);
    return (row.key === copy.key || renamed) && closeness(row, copy) > closeness(row, rival);
  }
}

function closeness(a: Revision, b: Revision): number {
  const signs = [a.sourceDigest === b.sourceDigest, a.stub === b.stub, a.legacyId === b.legacyId];
  return signs.reduce((sum, same) => sum * 2 + Number(same), 0) * 4 + sharedMarks(a.marks, b.marks).length;
}
