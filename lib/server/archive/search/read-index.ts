import type { Sql } from "@/lib/server/platform/db/bulk";
import type { IntList } from "./bytes";
import { IdSet, SEGMENT_IDS } from "./id-set";
import { keepFollowed, placesIn } from "./pair-rows";
import type { Query, Term } from "./parse-query";
import { lettersOf } from "./split-words";
import { nameKey, pairBucket, pairCheck, WordHash, type PairKey } from "./word-hash";
import { holdersIn, startOf } from "./word-rows";

/** By the id of a segment, the offsets of its documents that match. */
type Found = Map<number, IdSet>;
type LookUp = (segments: number[]) => Promise<Found>;
type IndexRow = { id: number; bytes: Buffer };

async function findWord(tx: Sql, segments: number[], word: string, beginning: boolean): Promise<Found> {
  const rows = await tx.$queryRaw<IndexRow[]>`
    SELECT s.id, w.words AS bytes FROM unnest(${segments}::int[]) s (id),
      LATERAL (SELECT words FROM search_word WHERE segment_id = s.id AND start = ${startOf(word)} OFFSET 0) w`;
  return new Map(rows.map(({ id, bytes }) => [id, holdersIn(bytes, word, beginning)]));
}

/** Finds where all these pairs stand, each at its distance from the first. */
async function findPairs(tx: Sql, segments: number[], pairs: [PairKey, number][]): Promise<Found> {
  let places = new Map<number, IntList | undefined>(segments.map((id) => [id, undefined]));
  for (const [{ bucket, check }, distance] of pairs) {
    if (places.size === 0) break;
    const rows = await tx.$queryRaw<IndexRow[]>`
      SELECT s.id, p.pairs AS bytes FROM search_segment s, LATERAL (
        SELECT pairs FROM search_pair WHERE segment_id = s.id AND bucket = ${bucket}::int % s.pair_rows OFFSET 0) p
      WHERE s.id = ANY(${[...places.keys()]}::int[])`;
    const kept = rows.map(({ id, bytes }) => {
      const [earlier, own] = [places.get(id), placesIn(bytes, check)];
      if (earlier) keepFollowed(earlier, own, distance);
      return [id, earlier ?? own] as const;
    });
    places = new Map(kept.filter(([, list]) => list.length > 0));
  }
  const found: Found = new Map();
  for (const [id, list] of places) {
    const holders = new IdSet(SEGMENT_IDS - 1);
    for (let at = 0; list && at < list.length; at += 2) holders.set(list.at(at), true);
    found.set(id, holders);
  }
  return found;
}

function lookUpTerm(tx: Sql, { words, beginning }: Term): LookUp {
  if (words.length === 1) return (segments) => findWord(tx, segments, words[0] ?? "", beginning);
  const hashes = words.map(lettersOf).map((letters) => new WordHash().of(letters, letters.length));
  // Every second pair, and the last, cover all the words.
  const pairs = hashes.flatMap((first, at): [PairKey, number][] => {
    const second = hashes[at + 1];
    if (!second || (at % 2 === 1 && at < words.length - 2)) return [];
    return [[{ bucket: pairBucket(first, second), check: pairCheck(first, second) }, at]];
  });
  return (segments) => findPairs(tx, segments, pairs);
}

/** Each look-up reads only the segments in which the earlier ones left something. */
async function findAll(segments: number[], lookUps: LookUp[]): Promise<Found> {
  let found: Found | undefined;
  for (const lookUp of lookUps) {
    if (found?.size === 0) break;
    const next = await lookUp(found ? [...found.keys()] : segments);
    for (const [id, holders] of next) {
      const earlier = found?.get(id);
      if (earlier) holders.keepOnly(earlier);
      if (holders.isEmpty) next.delete(id);
    }
    found = next;
  }
  return found ?? new Map();
}

export async function readIndex(tx: Sql, segments: number[], { terms, names }: Query): Promise<Found> {
  const found = await findAll(
    segments,
    terms.map((term) => lookUpTerm(tx, term)),
  );
  for (const all of names) {
    const lookUps = all.map(
      (name): LookUp =>
        (among) =>
          findPairs(tx, among, [[nameKey(name), 0]]),
    );
    for (const [id, holders] of await findAll(segments, lookUps)) {
      holders.add(found.get(id) ?? holders);
      found.set(id, holders);
    }
  }
  return found;
}
