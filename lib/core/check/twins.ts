import type { Identity, Marks } from "@/lib/core/model/types";
import { idOfKey } from "@/lib/core/format/keys";
import { MARK_NAMES, sharedMarks } from "./marks";

export interface MarkedArticle {
  key: string;
  legacyId: string | null;
  marks: Marks;
}

/** What a person said about two ids that look like one article. */
export interface Answer {
  key: string;
  otherKey: string;
  verdict: "different" | "replaces";
}

const pairOf = (a: string, b: string): string => (a < b ? `${a}\0${b}` : `${b}\0${a}`);

/** Finds the latest answer about two keys. Give the answers oldest first. */
export function answersByPair(answers: readonly Answer[]): (a: string, b: string) => Answer | undefined {
  const latest = new Map(answers.map((answer) => [pairOf(answer.key, answer.otherKey), answer]));
  return (a, b) => latest.get(pairOf(a, b));
}

/** Two articles that share one of these look like one article. */
export const likenessesOf = ({ legacyId, marks }: MarkedArticle): string[] =>
  legacyId === null
    ? []
    : MARK_NAMES.flatMap((name) => (marks[name] ? [`${name} ${marks[name]} ${legacyId}`] : []));

export interface Twins<Row> {
  /** By key: the record under another id that it is the same article as, and `own`, its record that matched. */
  rivals: Map<string, { rival: Row; own: Row }>;
  /** By legacy id: the first record that has it. */
  firsts: Map<string, Row>;
}

/**
 * Finds the ids that are one article with an earlier id. Give the rows in the order of reading.
 * A later row never changes the result for an earlier pair, so an upload cannot block what was there before it.
 */
export function findTwins<Row extends MarkedArticle>(
  rows: Iterable<Row>,
  answers: readonly Answer[] = [],
): Twins<Row> {
  const answerOn = answersByPair(answers);
  const twins: Twins<Row> = { rivals: new Map(), firsts: new Map() };
  const holders = new Map<string, Map<string, Row>>();
  const yieldsTo = (from: string, to: string): boolean => {
    for (let key: string | undefined = from; key; key = twins.rivals.get(key)?.rival.key)
      if (key === to) return true;
    return false;
  };

  function meet(row: Row, earlier: Iterable<Row>): void {
    for (const other of earlier) {
      const answer = answerOn(row.key, other.key);
      if (answer?.verdict === "different" || yieldsTo(other.key, row.key)) continue;
      // A key that has itself given way leaves the contest to the one that it gave way to.
      const head = twins.rivals.get(other.key)?.rival.key;
      if (head && answerOn(row.key, head)?.verdict === "different") continue;
      if (answer?.key !== row.key) {
        if (!head || !answerOn(row.key, head)) twins.rivals.set(row.key, { rival: other, own: row });
      } else if (!head) twins.rivals.set(other.key, { rival: row, own: other });
      if (twins.rivals.has(row.key)) return;
    }
  }

  for (const row of rows) {
    if (row.legacyId !== null && !twins.firsts.has(row.legacyId)) twins.firsts.set(row.legacyId, row);
    for (const likeness of likenessesOf(row)) {
      const earlier = holders.get(likeness) ?? new Map<string, Row>();
      // Those that still hold their article are asked first, so that an answer always concerns two holders.
      if (!twins.rivals.has(row.key)) meet(row, holdersFirst(earlier, twins));
      if (!earlier.has(row.key)) holders.set(likeness, earlier.set(row.key, row));
    }
  }
  return twins;
}

function* holdersFirst<Row>(rows: Map<string, Row>, { rivals }: Twins<Row>): Generator<Row> {
  for (const [key, row] of rows) if (!rivals.has(key)) yield row;
  for (const [key, row] of rows) if (rivals.has(key)) yield row;
}

/** What the rules need to know of the other ids that have a current article's legacy id. */
export function twinIdentity<Row extends MarkedArticle & { id: number }>(
  { rivals, firsts }: Twins<Row>,
  { key, legacyId }: Pick<MarkedArticle, "key" | "legacyId">,
  describe: (row: Row) => string,
): Pick<Identity, "twin" | "sharesLegacyIdWith"> {
  const found = rivals.get(key);
  if (found) {
    const { rival, own } = found;
    const alike = sharedMarks(own.marks, rival.marks);
    return { twin: { documentId: rival.id, id: idOfKey(rival.key), where: describe(rival), alike } };
  }
  const first = legacyId === null ? undefined : firsts.get(legacyId);
  const other = first && first.key !== key && rivals.get(first.key)?.rival.key !== key;
  return other ? { sharesLegacyIdWith: idOfKey(first.key) } : {};
}
