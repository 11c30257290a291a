import { asObject, type JsonObject } from "@/lib/core/format/json";
import { isUsableTime } from "@/lib/core/format/timestamps";

/**
 * The publishing time, if an export may have set it. An article that was created between a minute and two days
 * before it was published was dated by a newsroom.
 */
export function stampOf(document: JsonObject): number | null {
  const { published, created } = asObject(document.metadata);
  if (!isUsableTime(published)) return null;
  const lead = isUsableTime(created) ? published - created : 0;
  return lead > 60 && lead < 2 * 86_400 ? null : published;
}
