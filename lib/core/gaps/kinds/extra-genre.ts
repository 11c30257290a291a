import { asText } from "@/lib/core/format/json";
import { KEEP } from "@/lib/core/model/resolutions";
import { quote } from "@/lib/core/rules/wording";
import type { GapDefinition } from "./gap-definition";
import { removeValue } from "./shared-conversions";

const genres = (...ids: string[]) => ({
  "/metadata/taxonomies": ids.map((id) => ({ type: "genre", id })),
  "/objects/taxonomies": [...new Set(ids)].map((id) => ({ type: "genre", id, name: id })),
});

export const extraGenre: GapDefinition<"value"> = {
  id: "extra-genre",
  title: "More than one genre",
  help: "Graf.ly shows one genre for each article; the target profile sets the number. Each genre past it is a gap, in the order that the article gives them.",
  good: [
    { title: "One genre", set: genres("Report") },
    { title: "The same genre twice", set: genres("Report", "Report") },
  ],
  bad: [{ title: "A second genre", set: genres("Report", "Opinion"), at: "/metadata/taxonomies/1" }],
  find: {
    value({ parts, policy }, report) {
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
          message: `Graf.ly takes ${limit} for each article, and the genre ${quote(asText(value.id))} is one too many.`,
          sample: value.id,
        });
      }
    },
  },
  mappings: () => [],
  drop: {
    effect: "The article keeps its first genre, and the others are left out.",
    declares: [],
    convert: { value: removeValue },
  },
  recommend: () => KEEP,
};
