import { asText, type JsonObject } from "@/lib/core/format/json";
import type { ItemKind } from "@/lib/grafly/catalogue/item";
import { RESOURCES } from "@/lib/grafly/catalogue/read-items";
import { amendArticle, listArticles, readArticle } from "./articles";
import { addToCatalogue, listCatalogue } from "./catalogue";
import type { Faults } from "./faults";
import { intake } from "./intake";
import { refuse, type Reply } from "./reply";
import type { Store } from "./store";

/** How one entity of the sandbox behaves. */
export interface Behaviour {
  faults?: Faults | null;
  /** What becomes an article's `external_id`. */
  externalId?: "id" | "legacy_id";
}

export interface Call {
  method: string;
  resource: string;
  id: string | undefined;
  search: URLSearchParams;
  text: string;
  body: JsonObject | null;
}

const KINDS = new Map(Object.entries(RESOURCES).map(([kind, { resource }]) => [resource, kind as ItemKind]));

/** Graf.ly's documented calls, and the assumed intake. */
export async function answer(store: Store, call: Call, behaviour: Behaviour): Promise<Reply> {
  const { method, resource, id, search, text, body } = call;
  const kind = id === undefined ? KINDS.get(resource) : undefined;

  // The documentation adds a system tag by a GET with a body.
  if (method === "GET" && !(kind === "system_tag" && body)) {
    if (kind) return listCatalogue(store, kind, search.get("search") ?? "");
    if (resource === "article")
      return id === undefined ? listArticles(store, search) : readArticle(store, id);
    return refuse(404, "No such call");
  }
  if (!body) return refuse(400, "The body is not a JSON object");
  if (method === "PUT" && resource === "article" && id !== undefined) return amendArticle(store, id, body);
  if (kind && (method === "POST" || method === "GET")) return addToCatalogue(store, kind, body);
  if (method !== "POST" || resource !== "migration") return refuse(404, "No such call");
  if (behaviour.faults?.refuse.includes(asText(body.id))) {
    return refuse(422, "The sandbox was told to refuse this document");
  }
  return intake(store, body, text, behaviour.externalId ?? "id");
}
