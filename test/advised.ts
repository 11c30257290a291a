import { asList, asObject, asText, type JsonObject } from "@/lib/core/format/json";
import { resolutionsFor } from "@/lib/core/gaps/resolutions-for";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Policy, Resolution } from "@/lib/core/model/types";
import { send } from "./settle";

/** The recommended resolution of each gap in the record, and of each gap that those bring to light. */
export function recommendedFor(record: JsonObject, policy: Partial<Policy> = {}): Record<string, Resolution> {
  const resolutions: Record<string, Resolution> = {};
  for (;;) {
    const open = send(record, resolutions, policy).gaps.filter((cause) => !resolutions[cause]);
    if (open.length === 0) return resolutions;
    for (const cause of open) resolutions[cause] = resolutionsFor(cause, DEFAULT_POLICY.profile).recommended;
  }
}

/** The body in short: each text as it is, and each medium as `{type: source | title | caption}`. */
export function outline(document: JsonObject): string[] {
  const media = asList(asObject(document.objects).media).map(asObject);
  return asList(asObject(document.content).body)
    .map(asObject)
    .map((block) => {
      if (block.type !== "media") return asText(block.html);
      const { type, url, html, images, title, description } =
        media.find(({ id }) => id === asObject(block.media).id) ?? {};
      const source = asText(url) || asText(html) || asList(images).join();
      return `{${asText(type)}: ${[source, title && `title ${asText(title)}`, description].filter(Boolean).join(" | ")}}`;
    });
}
