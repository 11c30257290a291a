import type { PreviewModel } from "@/lib/api/preview";
import { asText, type JsonObject } from "@/lib/core/format/json";
import { articleKey } from "@/lib/core/format/keys";
import { sampleId } from "@/lib/demo/paper";
import { sampleBatch, sampleObjects } from "@/lib/demo/sample-batch";

/** A document of the demo batch, ready for the preview. The batch does not need to be uploaded. */
export function sampleModel(slug: string): PreviewModel {
  const model: PreviewModel = { document: {}, objects: sampleObjects(), articles: {} };
  for (const [documentId, line] of sampleBatch().trimEnd().split("\n").entries()) {
    const document = JSON.parse(line) as JsonObject;
    if (document.id === sampleId(slug)) model.document = document;
    model.articles[articleKey(asText(document.id))] = { documentId, document };
  }
  return model;
}
