import { asText, type JsonObject } from "@/lib/core/format/json";
import type { GraflyClient } from "@/lib/grafly/client";
import { withoutLead, type MatchKind } from "./item";
import { RESOURCES } from "./read-items";

export interface Placement {
  /** The id of the category above. */
  parent?: string;
  /** Where a system tag applies. */
  context?: string;
}

/** Graf.ly documents no call that adds a tag. */
type AddableKind = Exclude<MatchKind, "tag">;

function requestFor(kind: AddableKind, object: JsonObject, { parent, context }: Placement): JsonObject {
  const name = asText(object.name);
  const bare = withoutLead(asText(object.css_class));
  const css = bare && `.${bare}`;
  switch (kind) {
    case "author":
      return { name, role: asText(object.role) };
    case "category":
      return { name, parent };
    case "system_tag":
      return { name, context, css };
    default:
      return { name, css_class: css };
  }
}

/** Creates a legacy object in the target's catalogue. The target gives no id for an author. */
export function addItem(
  client: GraflyClient,
  kind: AddableKind,
  object: JsonObject,
  placement: Placement,
): Promise<string | null> {
  return client.add(RESOURCES[kind].resource, requestFor(kind, object, placement));
}
