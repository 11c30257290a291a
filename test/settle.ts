import { analyse } from "@/lib/core/check/analyse";
import { MemorySet } from "@/lib/core/check/memory-set";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Finding, Policy, Resolution } from "@/lib/core/model/types";
import { assemble } from "@/lib/core/format/assemble";
import { asList, asObject, asText, type Json, type JsonObject } from "@/lib/core/format/json";
import { plainText } from "@/lib/core/html/plain-text";

interface Sent {
  text: string;
  document: JsonObject;
  findings: Finding[];
  errors: Finding[];
  /** The causes of its gaps, settled or not. */
  gaps: string[];
}

/** A record as it would be sent under these resolutions, checked as a set of one. */
export function send(
  record: Json,
  resolutions: Record<string, Resolution> = {},
  more: Partial<Policy> = {},
): Sent {
  const policy = { ...DEFAULT_POLICY, ...more, resolutions };
  const source = typeof record === "string" ? record : JSON.stringify(record);
  const analysis = analyse({ text: source, value: JSON.parse(source) as Json }, [], policy);
  if (analysis.kind === "unreadable") throw new Error(analysis.findings[0]?.message);
  const set = new MemorySet(policy);
  set.add(analysis, { file: "test", line: 1 });
  const { findings } = [...set.results()][0]!;
  const text = assemble(analysis.body, analysis.definitions);
  return {
    text,
    document: JSON.parse(text) as JsonObject,
    findings,
    errors: findings.filter(({ level }) => level === "error"),
    gaps: [...new Set(findings.flatMap(({ level, cause }) => (level === "gap" ? [cause] : [])))],
  };
}

/** What readers see of an article, in order and without white space. `media` are the set's, by id. */
export function visibleText(document: JsonObject, media = asList(asObject(document.objects).media)): string {
  const { title, alternate_title, description, body } = asObject(document.content);
  const blocks = asList(body)
    .map(asObject)
    .flatMap((block) => {
      const { id, type } = asObject(block.media);
      const medium = media.map(asObject).find((each) => each.id === id && each.type === type) ?? {};
      return [block.html, ...asList(block.author_names), medium.title, medium.description, medium.html];
    });
  return [title, alternate_title, description, ...blocks]
    .map((html) => plainText(asText(html)))
    .join("")
    .replace(/\s/g, "");
}
