import { asList, isJsonObject, withField, type Json, type JsonObject } from "@/lib/core/format/json";
import { isEmpty } from "@/lib/core/format/presence";
import type { UpgradeLog } from "./upgrade-log";

const LISTS = [
  ["categories", "category"],
  ["tags", "tag"],
  ["system_tags", "system_tag"],
  ["labels", "label"],
  ["genres", "genre"],
] as const;

export function hasTaxonomyLists(part: Json | undefined): boolean {
  return isJsonObject(part) && LISTS.some(([name]) => Array.isArray(part[name]));
}

/** Revision 0.9 kept five lists, of ids under `metadata` and of objects under `objects`. */
export function joinTaxonomyLists(part: JsonObject, path: string, log: UpgradeLog): JsonObject {
  if (!Array.isArray(part.taxonomies ?? [])) return part;
  const taxonomies = [...asList(part.taxonomies)];
  let rest = part;
  for (const [name, type] of LISTS) {
    const list = part[name];
    if (list === undefined) continue;
    rest = withField(rest, name, undefined);
    const add = (item: Json, pointer: string, convert: boolean): void => {
      const to = `${path}/taxonomies/${taxonomies.length}`;
      log.moves[to] = pointer;
      if (!convert || item === null) taxonomies.push(item);
      else if (path === "/objects") taxonomies.push(typed(item, type, to, log));
      else {
        log.moves[`${to}/id`] = log.moves[`${to}/type`] = pointer;
        taxonomies.push({ type, id: item });
      }
    };
    // What is not a list is carried over as it is, for the rules to report.
    if (Array.isArray(list)) list.forEach((item, index) => add(item, `${path}/${name}/${index}`, true));
    else if (!isEmpty(list)) add(isJsonObject(list) ? [list] : list, `${path}/${name}`, false);
  }
  if (rest === part) return part;
  log.upgrades.push({ kind: "taxonomy-lists", path: `${path}/taxonomies` });
  return withField(rest, "taxonomies", taxonomies);
}

/** The list gives the type. A `type` of the object's own is kept under another name rather than lost. */
function typed(item: Json, type: string, path: string, log: UpgradeLog): Json {
  if (!isJsonObject(item)) return item;
  if (isEmpty(item.type) || item.type === type) return withField(item, "type", type);
  const name = type === "tag" && isEmpty(item.subtype) ? "subtype" : "legacy_type";
  log.moves[`${path}/${name}`] = `${log.moves[path]}/type`;
  return { ...item, type, [name]: item.type };
}
