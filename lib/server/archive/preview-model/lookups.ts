import { stagesOf } from "@/lib/core/check/stages";
import type { Policy } from "@/lib/core/model/types";
import type { JsonObject } from "@/lib/core/format/json";
import { loadObjects } from "@/lib/server/archive/stored-checks/load-objects";
import {
  analyseSource,
  loadSources,
  type StoredSource,
} from "@/lib/server/archive/stored-checks/load-sources";
import { db } from "@/lib/server/platform/db/client";
import type { Lookups } from "./build-model";
import { definitionsOf } from "./referenced-keys";
import { parseStored } from "@/lib/server/platform/db/parse-stored";
import { StoredObject } from "@/lib/server/archive/stored-checks/stored-json";
import { policyFor } from "@/lib/core/model/policy";

export const parseObject = (json: string): JsonObject => parseStored(StoredObject, json);

async function currentArticles(
  keys: string[],
  form: (source: StoredSource) => JsonObject,
): ReturnType<Lookups["articles"]> {
  const rows = await db().document.findMany({
    where: { key: { in: keys }, standing: "current" },
    select: { id: true, key: true },
  });
  const keyOf = new Map(rows.map(({ id, key }) => [id, key ?? ""]));
  const sources = await loadSources(db(), [...keyOf.keys()]);
  return new Map(
    sources.map((source) => [keyOf.get(source.id) ?? "", { documentId: source.id, document: form(source) }]),
  );
}

/** As uploaded. Definitions in `first` win over the archive's, so that an old revision shows its own objects. */
export function uploadedLookups(...first: JsonObject[]): Lookups {
  const own = new Map(first.toReversed().flatMap((document) => [...definitionsOf(document)]));
  return {
    async objects(keys) {
      const stored = await loadObjects(keys.filter((key) => !own.has(key)));
      return new Map([...stored.map((o) => [o.key, parseObject(o.sourceJson ?? o.json)] as const), ...own]);
    },
    articles: (keys) => currentArticles(keys, ({ record }) => stagesOf(record, []).upgraded),
  };
}

/** As it would be sent. `known` holds the objects that the digest covers, so that those are what is shown. */
export function outgoingLookups(policy: Policy, known: readonly { key: string; json: string }[]): Lookups {
  const own = new Map(known.map(({ key, json }) => [key, parseObject(json)]));
  return {
    async objects(keys) {
      const stored = await loadObjects(keys.filter((key) => !own.has(key)));
      return new Map([...stored.map(({ key, json }) => [key, parseObject(json)] as const), ...own]);
    },
    articles: (keys) =>
      currentArticles(keys, ({ record, changes, batchId }) =>
        parseObject(analyseSource(record, changes, policyFor(policy, batchId)).body),
      ),
  };
}
