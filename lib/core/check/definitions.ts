import { excerpt } from "@/lib/core/fixes/show-value";
import { asText } from "@/lib/core/format/json";
import { fold, withId } from "@/lib/core/format/keys";
import type { Written } from "@/lib/core/format/write-document";
import { plainText } from "@/lib/core/html/plain-text";
import type { Part } from "@/lib/core/rules/survey";
import { boundedKey } from "@/lib/core/rules/bounded";
import { isMerged } from "./merges";
import { keyOfObject, objectPathOf } from "./references";
import type { Definition, Finding, Policy, Reference } from "@/lib/core/model/types";

export interface DefinitionSources {
  parts: Part[];
  sent: Written;
  uploaded: Written;
  /** These cover the whole document. Each definition takes the ones inside its own object. */
  references: Reference[];
  findings: Finding[];
}

const LABEL_LENGTH = 300;

function likenessKey(likeness: "name" | "slug", key: string, text: string): string | null {
  return text ? boundedKey(`${likeness}.${withId(key, text)}`) : null;
}

export function definitionsOf(
  { parts, sent, uploaded, references, findings }: DefinitionSources,
  policy: Policy,
): Definition[] {
  const byPath = new Map<string | undefined, Definition>();
  for (const part of parts) {
    const key = part.parent?.kind === "objects" ? keyOfObject(part) : null;
    if (key === null) continue;
    const { kind, type, path, value } = part;
    const json = sent.objects.get(path) ?? "{}";
    const source = uploaded.objects.get(path) ?? json;
    const name = kind === "medium" ? plainText(asText(value.title)) : asText(value.name).trim();
    const comparable = kind !== "medium" && !isMerged(key, policy);
    const slug = comparable && (type === "category" || type === "tag") ? asText(value.slug).trim() : "";
    byPath.set(path, {
      key,
      path,
      label: excerpt(name, 0, LABEL_LENGTH),
      json,
      sourceJson: source === json ? null : source,
      nameKey: comparable ? likenessKey("name", key, fold(name)) : null,
      slugKey: likenessKey("slug", key, slug),
      references: [],
      faults: [],
    });
  }
  for (const reference of references) byPath.get(objectPathOf(reference.path))?.references.push(reference);
  for (const finding of findings) {
    if (finding.level === "error" || finding.level === "gap")
      byPath.get(objectPathOf(finding.path))?.faults.push(finding);
  }
  return [...byPath.values()];
}
