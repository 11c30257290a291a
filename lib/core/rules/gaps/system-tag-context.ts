import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import type { Policy } from "@/lib/core/model/types";
import type { Example, Rule } from "@/lib/core/rules/rule";
import type { UnknownField } from "@/lib/core/rules/survey";
import { quote } from "@/lib/core/rules/wording";
import { SETTLE } from "./advice";

/** The format gives a system tag no context, but a target that lists its contexts has a place for one. */
export function namesContext({ name, part, value }: UnknownField, { profile }: Policy): boolean {
  if (name !== "context" || part.kind !== "taxonomy" || part.type !== "system_tag") return false;
  return profile.systemTagContexts.length > 0 && [value].flat().every((item) => typeof item === "string");
}

const example = (title: string, context: string): Example => ({
  title,
  set: { "/objects/taxonomies/1": { type: "system_tag", id: "wide", name: "Wide", context } },
  policy: { profile: { ...DEFAULT_POLICY.profile, systemTagContexts: ["posts_body", "posts_media"] } },
});

export const systemTagContext: Rule = {
  id: "system-tag-context",
  level: "gap",
  title: "System tag contexts outside the profile",
  help: "Graf.ly gives each system tag a context. Once the target profile lists the contexts, a system tag whose “context” field names another is a gap. Until then, that field is reported as one that the format lacks.",
  good: [example("A context that the target has", "posts_body")],
  bad: [
    {
      ...example("One that it lacks", "homepage"),
      at: "/objects/taxonomies/1/context",
      cause: "system-tag-context:homepage",
    },
  ],
  check({ unknownFields, policy }, report) {
    for (const field of unknownFields) {
      if (!namesContext(field, policy)) continue;
      for (const [index, context] of [field.value].flat().map(String).entries()) {
        if (context === "" || policy.profile.systemTagContexts.includes(context)) continue;
        report({
          path: Array.isArray(field.value) ? `${field.path}/${index}` : field.path,
          message: `Graf.ly has no context ${quote(context)} for system tags, so it cannot file this one. ${SETTLE}`,
          sample: field.part.value.name ?? context,
          feature: { key: context, title: `System tag context ${quote(context)}` },
        });
      }
    }
  },
};
