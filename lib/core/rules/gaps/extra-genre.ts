import { asText } from "@/lib/core/format/json";
import type { Rule } from "@/lib/core/rules/rule";
import { quote } from "@/lib/core/rules/wording";
import { SETTLE } from "./advice";

const genres = (...ids: string[]) => ({
  "/metadata/taxonomies": ids.map((id) => ({ type: "genre", id })),
  "/objects/taxonomies": [...new Set(ids)].map((id) => ({ type: "genre", id, name: id })),
});

export const extraGenre: Rule = {
  id: "extra-genre",
  level: "gap",
  title: "More than one genre",
  help: "Graf.ly shows one genre for each article; the target profile sets the number. Each genre past it is a gap, in the order that the article gives them.",
  good: [
    { title: "One genre", set: genres("Report") },
    { title: "The same genre twice", set: genres("Report", "Report") },
  ],
  bad: [{ title: "A second genre", set: genres("Report", "Opinion"), at: "/metadata/taxonomies/1" }],
  check({ parts, policy }, report) {
    const seen: unknown[] = [];
    const { maxGenres } = policy.profile;
    for (const { type, kind, parent, value, path } of parts) {
      if (type !== "genre" || kind !== "term" || parent?.kind !== "metadata") continue;
      if (seen.includes(value.id)) continue;
      if (seen.length < maxGenres) {
        seen.push(value.id);
        continue;
      }
      const limit = maxGenres === 1 ? "one genre" : `${maxGenres} genres`;
      report({
        path,
        message: `Graf.ly takes ${limit} for each article, and the genre ${quote(asText(value.id))} is one too many. ${SETTLE}`,
        sample: value.id,
      });
    }
  },
};
