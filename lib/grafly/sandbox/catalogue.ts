import { randomUUID } from "node:crypto";
import { DEFAULT_POLICY } from "@/lib/core/model/policy";
import { asText, parseJsonObject, type JsonObject } from "@/lib/core/format/json";
import { authorKey, fold, taxonomyKey } from "@/lib/core/format/keys";
import { withoutLead, type ItemKind, type MatchKind } from "@/lib/grafly/catalogue/item";
import { RESOURCES } from "@/lib/grafly/catalogue/read-items";
import { ok, refuse, type Reply } from "./reply";
import type { Store } from "./store";

type StoredItem = JsonObject & { id: string };

/** The contexts in Graf.ly's examples. As there, a name differs from its id. */
const CONTEXTS = [
  { id: "posts_body", name: "Posts Body" },
  { id: "posts_media", name: "Posts Media" },
  { id: "posts_widgets", name: "Posts Widgets" },
  { id: "content_blocks", name: "Content Blocks" },
  { id: "users_and_authors", name: "Users and Authors" },
];

const contextOf = (id: string): JsonObject =>
  CONTEXTS.find((context) => context.id === id) ?? { id, name: id };

const named = (name: string): JsonObject => ({ id: fold(name), name });
const keyFor = (kind: MatchKind, id: string): string =>
  kind === "author" ? authorKey(id) : taxonomyKey(kind, id);
const withLead = (lead: string, object: JsonObject, field: string): string => {
  const bare = withoutLead(asText(object[field]));
  return bare && lead + bare;
};

function categoriesUnder(all: StoredItem[], parent: string | undefined): JsonObject[] {
  return all
    .filter((category) => category.parent === parent)
    .map((category) => ({
      id: category.id,
      name: category.name,
      slug: withLead("/", category, "slug") || `/${fold(asText(category.name)).replaceAll(" ", "-")}`,
      sub: categoriesUnder(all, category.id),
    }));
}

function present(kind: Exclude<MatchKind, "category">, object: StoredItem): JsonObject {
  const { id, name } = object;
  switch (kind) {
    case "author":
      return { id, name, role: asText(object.role) };
    case "system_tag":
      return {
        id,
        name,
        css: withLead(".", object, "css_class"),
        context: [contextOf(asText(object.context) || "posts_body")],
      };
    case "tag": {
      const type = named(asText(object.subtype) || "Other");
      return { id, name, slug: asText(object.slug), description: asText(object.description), type };
    }
    default:
      return { id, name, css_class: withLead(".", object, "css_class") };
  }
}

/** A migrated object that is spelt like an item added by call is taken to be that item. */
async function storedItems(store: Store, kind: MatchKind): Promise<StoredItem[]> {
  const stored = await store.objects(keyFor(kind, ""));
  const objects = stored.map(({ id, json }): StoredItem => ({ ...parseJsonObject(json), id }));
  const added = new Set(objects.filter((object) => object.added).map((object) => object.name));
  return objects.filter((object) => object.added || !added.has(object.name));
}

export async function listCatalogue(store: Store, kind: ItemKind, search: string): Promise<Reply> {
  const { field } = RESOURCES[kind];
  if (kind === "tag_type") return ok({ [field]: DEFAULT_POLICY.profile.tagTypes.map(named) });
  const objects = await storedItems(store, kind);
  if (kind === "category") {
    const placed = objects.map((object) => (object.added ? object : { ...object, parent: undefined }));
    return ok({ [field]: categoriesUnder(placed, undefined) });
  }
  const found = objects.filter((object) => fold(asText(object.name)).includes(fold(search)));
  return ok({ [field]: found.map((object) => present(kind, object)) });
}

export async function addToCatalogue(store: Store, kind: ItemKind, body: JsonObject): Promise<Reply> {
  if (kind === "tag" || kind === "tag_type") return refuse(405, "These cannot be added");
  const { name, role, parent, context, css, css_class = css } = body;
  if (asText(name) === "") return refuse(422, "A name is needed");
  if (parent && !(await storedItems(store, "category")).some(({ id }) => id === parent)) {
    return refuse(422, "No such parent");
  }
  if (kind === "system_tag" && !CONTEXTS.some(({ id }) => id === context)) {
    return refuse(422, `The context must be one of ${CONTEXTS.map(({ id }) => id).join(", ")}`);
  }
  const id = randomUUID();
  const json = JSON.stringify({ added: true, name, role, parent: parent || undefined, context, css_class });
  await store.addObject(keyFor(kind, id), { id, json });
  return ok(kind === "author" ? { ok: 1 } : { ok: 1, id });
}
