import { fold } from "@/lib/core/format/keys";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import { KEEP, mapTo } from "@/lib/core/model/resolutions";
import type { Policy } from "@/lib/core/model/types";
import type { Example } from "@/lib/core/rules/rule";
import type { UnknownField } from "@/lib/core/rules/survey";
import { quote } from "@/lib/core/rules/wording";
import type { GapDefinition } from "./gap-definition";
import { removeValue, toListedName } from "./shared-conversions";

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

export const systemTagContext: GapDefinition<"value"> = {
  id: "system-tag-context",
  title: "System tag contexts that Graf.ly does not have",
  help: "Graf.ly gives each system tag a context. Once the target profile lists the contexts, a system tag whose “context” field names another is a gap. Until then, that field is reported as one that the format lacks.",
  good: [example("A context that the target has", "posts_body")],
  bad: [
    {
      ...example("One that it lacks", "homepage"),
      at: "/objects/taxonomies/1/context",
      cause: "system-tag-context:homepage",
    },
  ],
  find: {
    value({ unknownFields, policy }, report) {
      for (const field of unknownFields) {
        if (!namesContext(field, policy)) continue;
        for (const [index, context] of [field.value].flat().map(String).entries()) {
          if (context === "" || policy.profile.systemTagContexts.includes(context)) continue;
          report({
            path: Array.isArray(field.value) ? `${field.path}/${index}` : field.path,
            message: `Graf.ly has no context ${quote(context)} for system tags, so it cannot file this one.`,
            sample: field.part.value.name ?? context,
            cause: { key: context, title: `System tag context ${quote(context)}` },
          });
        }
      }
    },
  },
  mappings: () => [
    {
      ...toListedName(({ systemTagContexts }) => systemTagContexts),
      target: ({ systemTagContexts, namedContexts }) =>
        systemTagContexts.map((to) => ({
          to,
          label: `“${namedContexts?.find(({ id }) => id === to)?.name ?? to}”`,
        })),
      effect: "It is sent with the target’s id for that context.",
    },
  ],
  drop: {
    effect: "The system tag is sent without that context.",
    declares: [],
    convert: { value: removeValue },
  },
  recommend(key, targets) {
    // The profile lists ids, such as posts_body. An export may give the name, such as "Posts Body".
    const words = (context: string): string => fold(context.replace(/[_-]/g, " "));
    const best = targets.find((to) => words(to) === words(key));
    return best === undefined ? KEEP : mapTo(best);
  },
};
