import { asObject, asText, type JsonObject } from "@/lib/core/format/json";
import type { DifferenceKind } from "@/lib/core/model/differences";
import { endOf, keysAnswered, keysOf } from "./addresses";
import { blocksOf, BODY, readChanged, writtenWords } from "./read-changed";
import { countEach, take, wordsOf, type Reading, type Word } from "./reading";

export interface Difference {
  kind: DifferenceKind;
  /** Into the earlier document. */
  path: string;
  count: number;
  /** The first few words or addresses concerned. */
  examples: string[];
}

type Note = (kind: DifferenceKind, path: string, example: string) => void;

const EXAMPLES = 12;
const textsOf = (words: readonly Word[]): string[] => words.map(({ text }) => text);

/** The words of `own` that `others` lacks. Where a word stands several times, the one at the same place is matched. */
function unmatched(own: readonly Word[], others: readonly Word[]): Word[] {
  const placed = ({ path, text }: Word): string => `${path} ${text}`;
  const [atPlace, anywhere] = [countEach(others.map(placed)), countEach(textsOf(others))];
  return own
    .filter((word) => !(take(atPlace, placed(word)) && take(anywhere, word.text)))
    .filter(({ text }) => !take(anywhere, text));
}

const plainLetters = (text: string): string => text.replace(/\W/g, "");

/** A repair of garbled letters joins and splits words, but their plain letters stay. A garbled dash has none. */
function isRespelt(word: string, gainedLetters = ""): boolean {
  const letters = plainLetters(word);
  return letters
    ? letters.length < 200 && gainedLetters.slice(0, 20_000).includes(letters)
    : /^[âÂÃï][\x80-\u02ff]*$/.test(word);
}

function compareWords(before: Reading, after: Reading, written: () => Map<string, number>, note: Note): void {
  const shown = new Set(textsOf(after.words));
  // A caption is often written twice, in an attribute and under the picture, and need come only once.
  const lost = unmatched(before.words, after.words).filter(
    ({ caption, text }) => !caption || !shown.has(text),
  );
  const gained = unmatched(after.words, before.words);

  const hidden = countEach(before.hidden);
  for (const word of after.hidden) take(hidden, word);
  const revealed = new Set(gained.filter(({ caption, text }) => !caption && take(hidden, text)));
  for (const { path, text } of revealed) note("hidden-shown", path, text);

  // Alt text, a link's host and the like were in the upload already, so showing them invents nothing.
  const known = gained.length > 0 ? written() : new Map<string, number>();
  const hosts = new Set(after.things.flatMap(({ addresses }) => wordsOf(addresses.join(" ").toLowerCase())));
  const invented = gained.filter(
    (word) =>
      !revealed.has(word) && !known.has(word.text.toLowerCase()) && !hosts.has(word.text.toLowerCase()),
  );

  const replacements = countEach(invented.map(({ path }) => path));
  const spelling = new Map<string, string>();
  for (const { path, text } of gained) spelling.set(path, (spelling.get(path) ?? "") + plainLetters(text));
  const captions = new Set<object>();
  for (const { path, text, caption } of lost) {
    if (take(replacements, path) || isRespelt(text, spelling.get(path))) note("words-changed", path, text);
    else if (!caption) note("words-lost", path, text);
    else if (!captions.has(caption)) note("caption-lost", path, text);
    if (caption) captions.add(caption);
  }
  for (const { path, text } of invented.toReversed())
    if (take(replacements, path)) note("words-added", path, text);
}

function compareStrikes(before: Reading, after: Reading, note: Note): void {
  const struck = ({ words }: Reading, wanted: boolean): Word[] =>
    words.filter((word) => word.struck === wanted);
  if (struck(before, true).length === 0) return;
  const plain = countEach(textsOf(unmatched(struck(after, false), struck(before, false))));
  for (const { path, text } of unmatched(struck(before, true), struck(after, true))) {
    if (take(plain, text)) note("strike-lost", path, text);
  }
}

/** Goes by the words that stand once in each body. A caption may well move to its picture. */
function compareOrder(before: Reading, after: Reading, note: Note): void {
  const single = ({ words }: Reading): Word[] => {
    const counts = countEach(textsOf(words));
    return words.filter(
      ({ text, path, caption }) => counts.get(text) === 1 && !caption && path.startsWith(BODY),
    );
  };
  const positions = new Map(single(after).map(({ text }, position) => [text, position]));
  let last = -1;
  for (const { text, path } of single(before)) {
    const position = positions.get(text) ?? last;
    if (position < last) note("words-moved", path, text.startsWith(" ") ? "" : text);
    last = position;
  }
}

function compareThings(before: Reading, after: Reading, note: Note): void {
  const present = new Set(after.things.flatMap(keysAnswered));
  const ids = new Set(after.things.map(({ id }) => id));
  for (const thing of before.things) {
    if (thing.id !== undefined && ids.has(thing.id)) continue;
    const [address = thing.id ?? ""] = thing.addresses;
    // A link to the site's own top, or within the page, has no last step to go by. Nor has a placeholder for the site.
    const vague = thing.kind === "link" && /^(?:$|[?~{[%$<]|__)/.test(endOf(address));
    const found = vague
      ? after.things.some(({ kind }) => kind === "link")
      : keysOf(thing).some((key) => present.has(key));
    if (!found && address) note(`${thing.kind}-lost`, thing.path, address.slice(0, 200));
  }
}

function compareLeftovers(before: Reading, after: Reading, sent: JsonObject, note: Note): void {
  const [empty, dead] = [countEach(before.emptyBlocks), countEach(before.deadLinks)];
  for (const path of after.emptyBlocks) if (!take(empty, path)) note("empty-block", path, "");
  for (const path of after.deadLinks) if (!take(dead, path)) note("dead-link", path, "");

  const gone = [...before.anchors].filter(([name]) => !after.anchors.has(name));
  if (gone.length === 0) return;
  const markup = blocksOf(sent)
    .map((block) => asText(asObject(block).html))
    .join(" ");
  const targets = new Set(Array.from(markup.matchAll(/href=["']?#([^"'\s>]+)/gi), (match) => match[1]));
  for (const [name, path] of gone) if (targets.has(name)) note("dead-link", path, `#${name}`);
}

/** Gives everything that was read from the later document the path that it came from. */
function traceBack(reading: Reading, originOf: (path: string) => string): Reading {
  const origins = new Map<string, string>();
  const trace = (path: string): string =>
    origins.get(path) ?? (origins.set(path, originOf(path)).get(path) as string);
  for (const item of [...reading.words, ...reading.things]) item.path = trace(item.path);
  for (const paths of [reading.emptyBlocks, reading.deadLinks])
    paths.forEach((path, index) => (paths[index] = trace(path)));
  return reading;
}

/** What a reader would notice between two forms of a document. `originOf` leads from the later one's paths back. */
export function compareDocuments(
  earlier: JsonObject,
  later: JsonObject,
  originOf: (path: string) => string = (path) => path,
): Difference[] {
  if (earlier.content === later.content && earlier.objects === later.objects) return [];
  const [before, after] = [readChanged(earlier, later), traceBack(readChanged(later, earlier), originOf)];
  const differences = new Map<string, Difference>();
  const note: Note = (kind, path, example) => {
    const difference = differences.get(`${kind} ${path}`) ?? { kind, path, count: 0, examples: [] };
    difference.count++;
    if (example && difference.examples.length < EXAMPLES) difference.examples.push(example);
    differences.set(`${kind} ${path}`, difference);
  };
  compareWords(before, after, () => writtenWords(earlier, later), note);
  compareStrikes(before, after, note);
  compareOrder(before, after, note);
  compareThings(before, after, note);
  compareLeftovers(before, after, later, note);
  return [...differences.values()];
}
