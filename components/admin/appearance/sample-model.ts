import type { PreviewModel } from "@/lib/api/preview";
import { asList, asObject, asText, type JsonObject } from "@/lib/core/format/json";
import { articleKey, authorKey, mediumKey, taxonomyKey } from "@/lib/core/format/keys";
import { sampleId } from "@/lib/demo/paper";
import { sampleBatch } from "@/lib/demo/sample-batch";

const KEYS = {
  authors: (_type: string, id: string) => authorKey(id),
  media: mediumKey,
  taxonomies: taxonomyKey,
};

/** A document of the demo batch, ready for the preview. The batch does not need to be uploaded. */
export function sampleModel(slug: string): PreviewModel {
  const model: PreviewModel = { document: {}, objects: {}, articles: {} };
  for (const [documentId, line] of sampleBatch().trimEnd().split("\n").entries()) {
    const document = JSON.parse(line) as JsonObject;
    if (document.id === sampleId(slug)) model.document = document;
    model.articles[articleKey(asText(document.id))] = { documentId, document };
    for (const [group, keyOf] of Object.entries(KEYS)) {
      for (const object of asList(asObject(document.objects)[group]).map(asObject)) {
        model.objects[keyOf(asText(object.type), asText(object.id))] = object;
      }
    }
  }
  return model;
}
