import type { Picture } from "@/lib/api/objects";
import type { PreviewModel } from "@/lib/api/preview";
import { asList, asText, type JsonObject } from "@/lib/core/format/json";
import { mediumKey } from "@/lib/core/format/keys";
import type { Policy } from "@/lib/core/model/types";
import { addSavedPictures } from "@/lib/server/archive/site-look/add-saved-pictures";
import { loadObjects } from "@/lib/server/archive/stored-checks/load-objects";
import { StoredObject } from "@/lib/server/archive/stored-checks/stored-json";
import { parseStored } from "@/lib/server/platform/db/parse-stored";

/** A picture can be written out in its address. A list of large ones would be too heavy. */
const LONGEST_ADDRESS = 50_000;

/** Each address with the saved site's copy of its file. A relative one is read from the page of `document`. */
export async function picturesAt(
  urls: string[],
  policy: Policy,
  document: JsonObject = {},
): Promise<Picture[]> {
  const usable = urls.map((url) => (url.length > LONGEST_ADDRESS ? "" : url.trim()));
  const objects = Object.fromEntries(usable.map((url, index) => [index, { type: "image", url }]));
  const model: PreviewModel = { document, objects, articles: {} };
  await addSavedPictures([model], policy);
  const saved = new Map(Object.entries(model.savedPictures ?? {}));
  return usable.map((url) => ({ url, saved: saved.get(url) ?? null }));
}

/** The picture that stands for each object: its own file, its thumbnail, its first image or its photo. */
export async function picturesOf(objects: JsonObject[], policy: Policy): Promise<(Picture | null)[]> {
  const keys = objects.map(({ thumbnail, photo, images }) => {
    const id = asText(thumbnail ?? photo ?? asList(images)[0]);
    return id && mediumKey("image", id);
  });
  const images = await loadObjects(keys.filter(Boolean));
  const urlOf = new Map(images.map(({ key, json }) => [key, asText(parseStored(StoredObject, json).url)]));
  const urls = objects.map(({ type, url }, index) =>
    type === "image" ? asText(url) : (urlOf.get(keys[index] ?? "") ?? ""),
  );
  return (await picturesAt(urls, policy)).map((picture) => (picture.url ? picture : null));
}
