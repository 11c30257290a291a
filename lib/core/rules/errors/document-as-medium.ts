import type { FixOffer } from "@/lib/core/model/types";
import { offerRemoval } from "@/lib/core/fixes/offers";
import type { Rule } from "@/lib/core/rules/rule";
import type { Part } from "@/lib/core/rules/survey";
import { capital, partName } from "@/lib/core/rules/wording";

const report2014 = { type: "document", id: "report", title: "Annual report" };

function offersFor({ kind, path, value, parent }: Part): FixOffer[] {
  const target = { path: kind === "hero" ? path : (parent?.path ?? path), value };
  const removal = offerRemoval(kind === "hero" ? "Remove the hero" : "Take it out of the article", target);
  if (typeof value.id !== "string") return [removal];
  const related = { pointer: "/metadata/related", op: "append-once", value: { type: "media", id: value.id } };
  const label = "Move it to the related items";
  return [
    {
      ...removal,
      kind: "relate",
      recommended: true,
      label,
      changes: [...removal.changes, related],
      after: "(among the related items)",
    },
    removal,
  ];
}

export const documentAsMedium: Rule = {
  id: "document-as-medium",
  level: "error",
  title: "PDF or other document where a picture belongs",
  help: "A document, such as a PDF, can only be a related item. The hero and the text can show only pictures, galleries, videos and infographics.",
  good: [
    {
      title: "A related document",
      set: { "/objects/media/1": report2014, "/metadata/related/0": { type: "media", id: "report" } },
    },
  ],
  bad: [
    {
      title: "As the hero",
      set: { "/objects/media/1": report2014, "/content/hero": { type: "document", id: "report" } },
      at: "/content/hero/type",
      fixed: { "/content/hero": undefined, "/metadata/related": [{ type: "media", id: "report" }] },
    },
    {
      title: "In the body",
      set: { "/content/body/2": { type: "media", media: { type: "document", id: "gone" } } },
      at: "/content/body/2/media/type",
    },
  ],
  check({ parts }, report) {
    for (const part of parts) {
      if (part.type !== "document" || (part.kind !== "hero" && part.kind !== "body-medium")) continue;
      report({
        path: `${part.path}/type`,
        sample: part.value.id,
        message: `${capital(partName(part))} is a document, such as a PDF, which Graf.ly cannot show in an article. Move it to the related items, or remove it.`,
        fixes: offersFor(part),
      });
    }
  },
};
