import type { FixOffer } from "@/lib/core/model/types";
import { offerValue } from "@/lib/core/fixes/offers";
import { offerToRemove } from "@/lib/core/fixes/reference-offers";
import type { JsonObject } from "@/lib/core/format/json";
import { exampleArticle } from "@/lib/core/rules/example-article";
import type { Rule, Use } from "@/lib/core/rules/rule";
import { capital, objectName } from "@/lib/core/rules/wording";

const given = { deadMedia: { "media.image:quay": "The server answered 404" } };
const inStub = [{ id: "shared", objects: exampleArticle().objects }];

function offersFor({ object, reference }: Use, documentId: number): FixOffer[] {
  const heading = {
    kind: "do-not-migrate",
    label: "Keep it, but do not copy its file",
    safe: false,
  };
  const migrate = { path: `${object.path}/migrate`, value: true };
  return [
    { ...offerToRemove(reference), ownerId: reference.holder?.documentId ?? documentId },
    { ...offerValue(heading, migrate, false), ownerId: object.documentId },
  ];
}

export const deadMedium: Rule = {
  id: "dead-medium",
  level: "error",
  title: "Picture, video or document whose file is gone",
  help: "The media check found that the address does not answer with the right kind of file. If Graf.ly is to copy the file, the articles that use it are blocked, and no others.",
  good: [
    { title: "It is not to be migrated", set: { "/objects/media/0/migrate": false }, given },
    { title: "The article defines it but does not use it", set: { "/content/hero": undefined }, given },
  ],
  bad: [
    {
      title: "The hero’s file is gone",
      set: {},
      given,
      at: "/content/hero/id",
      fixed: { "/content/hero": undefined },
    },
    {
      title: "Another document defines the medium",
      set: { "/objects": undefined },
      before: inStub,
      given,
      at: "/content/hero/id",
    },
    {
      title: "It is an author’s photo",
      set: { "/content/hero": undefined, "/objects/authors/0/photo": "quay" },
      given,
      at: "/metadata/authors/0/id",
    },
  ],
  checkSet({ needs, used, identity }, report) {
    if (needs.every(({ deadReason }) => deadReason === null)) return;
    for (const use of used()) {
      const { object, reference, start } = use;
      if (object.deadReason === null) continue;
      const { migrate, url } = JSON.parse(object.json) as JsonObject;
      if (migrate !== true) continue;
      const within = reference.holder ? `, in ${objectName(reference.holder)},` : "";
      report({
        path: start.path,
        sample: url,
        message: `The file of ${objectName(object)}${within} failed the media check. ${capital(object.deadReason).replace(/\.?$/, ".")} Graf.ly could not fetch it. Restore the file and check again, take it out of the article, or keep it without copying the file.`,
        fixes: offersFor(use, identity.documentId),
      });
    }
  },
};
