import { idOfKey } from "@/lib/core/format/keys";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, objectName } from "@/lib/core/rules/wording";

const staff = [{ id: "staff", objects: { authors: [{ id: "desk", name: "City desk" }] } }];

export const definedLater: Rule = {
  id: "defined-later",
  level: "note",
  title: "Author, picture or tag that comes later in the export",
  help: "The export should describe an author, a picture or a tag before an article uses it. Galley accepts any order, and sends each with the first article that needs it.",
  good: [{ title: "Defined earlier", set: { "/objects/authors": [] }, before: staff }],
  bad: [
    {
      title: "Defined by a later stub",
      set: { "/objects/authors": [] },
      after: staff,
      at: "/metadata/authors/0/id",
    },
  ],
  checkSet({ references, identity, lost }, report) {
    for (const { path, targets } of references) {
      const [target] = targets;
      if (!target || targets.length > 1 || target.documentId <= identity.documentId) continue;
      if (lost.some(({ winner }) => winner === target)) continue;
      report({
        path,
        sample: idOfKey(target.key),
        message: `${capital(objectName(target))} comes only later in the export. It will be sent in time; nothing needs doing.`,
      });
    }
  },
};
