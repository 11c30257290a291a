import type { Analysis, FixOffer, Reference } from "@/lib/core/model/types";
import { offerValue } from "@/lib/core/fixes/offers";
import { offerToRemove, offerToRepoint } from "@/lib/core/fixes/reference-offers";
import { groupOfKey, idOfKey, mediumKey, typeOfKey, taxonomyKey } from "@/lib/core/format/keys";
import { MEDIA_TYPES, SHOWN_MEDIA_TYPES, TAXONOMY_TYPES } from "@/lib/core/format/vocabulary";
import { exampleArticle } from "@/lib/core/rules/example-article";
import type { Rule, SetContext } from "@/lib/core/rules/rule";
import { capital, listed, nounOfKey, objectName, typeName, withArticle } from "@/lib/core/rules/wording";

/** For the roles that must resolve: the cause's title, and what the reference is called. */
const ROLES: Partial<Record<Reference["role"], { title: string; subject: string }>> = {
  hero: { title: "hero", subject: "the hero" },
  "body-medium": { title: "picture or video in the text", subject: "the text" },
  byline: { title: "author", subject: "a byline" },
  taxonomy: { title: "category or tag", subject: "the list of categories and tags" },
  photo: { title: "photo of an author", subject: "the photo" },
  thumbnail: { title: "thumbnail", subject: "the thumbnail" },
  "gallery-image": { title: "picture in a gallery", subject: "the list of images" },
  credit: { title: "author in a credit", subject: "a credit" },
  "system-tag": { title: "system tag", subject: "the list of system tags" },
};

/** The types that a reference may name for itself. Any other is a gap, or has an error of its own. */
const CHOICES: Partial<Record<Reference["role"], readonly string[]>> = {
  hero: SHOWN_MEDIA_TYPES,
  "body-medium": SHOWN_MEDIA_TYPES,
  taxonomy: TAXONOMY_TYPES,
};

/** The other types under which the id exists, which is the usual slip. */
function otherTypes(key: string, set: SetContext["set"]): string[] {
  if (key.startsWith("author:")) return [];
  const id = idOfKey(key);
  return key.startsWith("media.")
    ? MEDIA_TYPES.filter((type) => set.object(mediumKey(type, id)))
    : TAXONOMY_TYPES.filter((type) => set.object(taxonomyKey(type, id)));
}

/** Whether the list that should define the object has the wrong type, which is then the one fault to report. */
function isUnreadable(group: string, { findings }: Analysis): boolean {
  return findings.some(
    ({ rule, path }) => rule === "wrong-type" && (path === "/objects" || path === `/objects/${group}`),
  );
}

function offersToRetype({ role, path, keys: [key = ""] }: Reference, types: string[]): FixOffer[] {
  const target = { path: path.replace(/id$/, "type"), value: typeOfKey(key) };
  return types
    .filter((type) => CHOICES[role]?.includes(type))
    .map((type) =>
      offerValue(
        { kind: `retype:${type}`, label: `Use the ${typeName(type)} with that id`, safe: false },
        target,
        type,
      ),
    );
}

export const missingReference: Rule = {
  id: "missing-reference",
  level: "error",
  title: "Missing picture, author or tag",
  help: "The article names a picture, a video, an author, a category or a tag that no upload has. The error clears by itself when a later batch brings it.",
  good: [
    {
      title: "The objects come from an earlier stub",
      set: { "/objects": undefined },
      before: [{ id: "shared", objects: exampleArticle().objects }],
    },
    {
      title: "An author and a photo refer to each other",
      set: { "/objects/authors/0/photo": "quay", "/objects/media/0/author_ids": ["desk"] },
    },
    {
      title: "An id of odd characters",
      set: { "/metadata/authors/0/id": "__proto__/\u0000%", "/objects/authors/0/id": "__proto__/\u0000%" },
    },
  ],
  bad: [
    {
      title: "A byline for nobody",
      set: { "/metadata/authors/0/id": "Desk" },
      at: "/metadata/authors/0/id",
      cause: "missing-reference:byline",
      fixed: { "/metadata/authors/0": null },
    },
    {
      title: "A hero of the wrong type",
      set: { "/content/hero/type": "video" },
      at: "/content/hero/id",
      fixed: { "/content/hero/type": "image" },
    },
    {
      title: "A medium in the body",
      set: { "/content/body/2": { type: "media", media: { type: "image", id: "gone" } } },
      at: "/content/body/2/media/id",
      fixed: { "/content/body/2": null },
    },
    {
      title: "A category taken for a tag",
      set: { "/metadata/taxonomies/0/type": "tag" },
      at: "/metadata/taxonomies/0/id",
    },
    {
      title: "An author’s photo and system tag",
      set: { "/objects/authors/0/photo": "gone", "/objects/authors/0/system_tags": ["local"] },
      at: ["/objects/authors/0/photo", "/objects/authors/0/system_tags/0"],
    },
    {
      title: "One image of a gallery",
      set: { "/objects/media/1": { type: "gallery", id: "trip", images: ["quay", "gone"] } },
      at: "/objects/media/1/images/1",
    },
    {
      title: "A video’s thumbnail and credit",
      set: { "/objects/media/1": { type: "video", id: "clip", thumbnail: "clip", author_ids: ["gone"] } },
      at: ["/objects/media/1/thumbnail", "/objects/media/1/author_ids/0"],
    },
    {
      title: "The photo of an author that another document defines",
      set: { "/objects/authors": [] },
      before: [{ id: "staff", objects: { authors: [{ id: "desk", photo: "gone" }] } }],
      at: "/metadata/authors/0/id",
      cause: "missing-reference:photo",
    },
  ],
  checkSet({ analysis, references, set }, report) {
    for (const reference of references) {
      if (reference.targets.length > 0) continue;
      const {
        role,
        path,
        holder,
        keys: [key = ""],
      } = reference;
      const names = ROLES[role];
      if (!names || CHOICES[role]?.includes(typeOfKey(key)) === false) continue;
      if (isUnreadable(groupOfKey(key), analysis)) continue;
      const others = otherTypes(key, set);
      const hint =
        others.length > 0
          ? ` There is ${listed(others.map((type) => withArticle(typeName(type))))} with that id.`
          : "";
      report({
        path,
        cause: { key: role, title: `Missing ${names.title}` },
        sample: idOfKey(key),
        message: `${capital(names.subject)}${holder ? ` of ${objectName(holder)}` : ""} names ${objectName({ key })}, which is not in any upload, so Graf.ly would have nothing to show.${hint} Choose another, remove it, or have the missing ${nounOfKey(key)} uploaded.`,
        fixes: [...offersToRetype(reference, others), offerToRemove(reference), offerToRepoint(reference)],
      });
    }
  },
};
