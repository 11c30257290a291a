import { asList, type JsonObject } from "@/lib/core/format/json";
import { valueAt } from "@/lib/core/format/pointer";
import { listDefinitions } from "@/lib/server/archive/preview-model/referenced-keys";

const LISTS = ["/content/body", "/metadata/authors", "/metadata/taxonomies", "/metadata/related"];

/**
 * Pairs each list item of the outgoing document with its position in the uploaded one. Positions differ
 * because items are removed, paragraphs are split, and objects from other documents are added.
 */
export function originsOf(
  settled: JsonObject,
  originOf: (path: string) => string,
  outgoing: JsonObject,
): [string, string][] {
  const items = LISTS.flatMap((list) =>
    asList(valueAt(settled, list))
      .flatMap((item, index) => (item === null ? [] : [originOf(`${list}/${index}`)]))
      .map((origin, index): [string, string] => [`${list}/${index}`, origin]),
  );
  const sent = new Map(listDefinitions(outgoing).map(({ key, path }) => [key, path]));
  const objects = listDefinitions(settled).flatMap(({ key, path }): [string, string][] => {
    const place = sent.get(key);
    return place && originOf(path) === path ? [[place, path]] : [];
  });
  return [...items, ...objects];
}
