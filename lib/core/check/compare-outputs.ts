import type { Judged } from "./judge-document";
import { asList, asObject, asText, isJsonObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { childPointer } from "@/lib/core/format/pointer";
import { BODY } from "@/lib/core/gaps/settlement/settlement";

/** One block or value of an outgoing document, for a person to read. */
export interface Snippet {
  label: string;
  text: string;
}

const MOST = 8;
const LENGTH = 700;
const CONTEXT = 80;

const show = (value: Json | undefined): string => (typeof value === "string" ? value : JSON.stringify(value));
const lines = (object: JsonObject): string =>
  Object.entries(object)
    .flatMap(([name, value]) => (value === undefined || value === null ? [] : [`${name}: ${show(value)}`]))
    .join("\n");

function blockSnippet(block: JsonObject, made: JsonObject[]): Snippet {
  const { type, html, ...rest } = block;
  const { id, ...box } = asObject(block.media);
  const medium = made.find((candidate) => candidate.id === id);
  if (medium) {
    const { type: _type, id: _id, migrate: _migrate, ...fields } = { ...medium, ...box };
    return { label: `New ${asText(medium.type)} block`, text: lines(fields) };
  }
  const label = type === "paragraph" ? "Paragraph" : `Block “${asText(type)}”`;
  return { label, text: [asText(html), lines(rest)].filter(Boolean).join("\n") };
}

/** The document as blocks and single values. With `only`, the body is narrowed to what came from that block. */
function outline({ settled: { document }, originOf, kept }: Judged, only: string | undefined): Snippet[] {
  const isMade = (path: string): boolean => /^\/objects\/media\/\d+$/.test(path) && originOf(path) !== path;
  const made = asList(asObject(document.objects).media).filter((_, index) =>
    isMade(`/objects/media/${index}`),
  );
  const snippets: Snippet[] = [];
  const visit = (value: Json | undefined, path: string): void => {
    if (value === null || value === undefined || path === "/opaque_data" || isMade(path)) return;
    if (path.startsWith(`${BODY}/`)) {
      if (!only || originOf(path) === only) snippets.push(blockSnippet(asObject(value), made.map(asObject)));
    } else if (isJsonObject(value) || Array.isArray(value)) {
      for (const [name, item] of Object.entries(value)) visit(item, childPointer(path, name));
    } else snippets.push({ label: path, text: show(value) });
  };
  visit(document, "");
  const saved = kept.filter(({ at }) => !only || `${at}/`.startsWith(`${only}/`));
  return [
    ...snippets,
    ...saved.map(({ value }) => ({ label: "Hidden data (opaque_data)", text: show(value) })),
  ];
}

function without(snippets: Snippet[], others: Snippet[]): Snippet[] {
  const known = new Set(others.map(({ label, text }) => `${label}\n${text}`));
  return snippets.filter(({ label, text }) => !known.has(`${label}\n${text}`));
}

/** Cuts off most of what the two texts share at their start, so that the change is in view. */
function skipShared(before: Snippet | undefined, after: Snippet | undefined): void {
  if (!before || !after) return;
  let shared = 0;
  while (shared < before.text.length && before.text[shared] === after.text[shared]) shared++;
  if (shared < 2 * CONTEXT) return;
  const start = Math.max(before.text.lastIndexOf(" ", shared - CONTEXT), shared - 2 * CONTEXT);
  for (const snippet of [before, after]) snippet.text = `…${snippet.text.slice(start)}`;
}

const clipped = (snippets: Snippet[]): Snippet[] =>
  snippets.slice(0, MOST).map(({ label, text }) => ({
    label,
    text: (text.length > LENGTH ? `${text.slice(0, LENGTH)}…` : text).toWellFormed(),
  }));

/** What differs, around `path`, between the outputs of one document under two policies. */
export function compareOutputs(
  from: Judged,
  to: Judged,
  path: string,
): { before: Snippet[]; after: Snippet[] } {
  const block = /^\/content\/body\/\d+/.exec(path)?.[0];
  const [was, is] = [outline(from, block), outline(to, block)];
  const [before, after] = [without(was, is), without(is, was)];
  skipShared(before[0], after[0]);
  return { before: clipped(before), after: clipped(after) };
}
