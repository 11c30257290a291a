import { groupOfKey, type ObjectGroup } from "./keys";

export interface OutgoingObject {
  key: string;
  json: string;
}

const GROUPS: ObjectGroup[] = ["authors", "media", "taxonomies"];
const TOKEN = /"(?:[^"\\]|\\.)*"|[[\]{}]/g;
const OBJECTS_MEMBER = '"objects":{';

/** Where the members of the body's own `objects` begin; it has one only for fields outside the format. */
function objectsOffset(body: string): number | undefined {
  if (!body.includes(OBJECTS_MEMBER)) return undefined;
  let depth = 0;
  for (const { 0: token, index } of body.matchAll(TOKEN)) {
    if (token === "{" || token === "[") depth++;
    else if (token === "}" || token === "]") depth--;
    else if (depth === 1 && body.startsWith(OBJECTS_MEMBER, index)) return index + OBJECTS_MEMBER.length;
  }
  return undefined;
}

/** Joins a body and its objects as text, since parsing would change the numbers in `opaque_data`. */
export function assemble(body: string, objects: readonly OutgoingObject[]): string {
  if (objects.length === 0) return body;
  const members = GROUPS.flatMap((group) => {
    const listed = objects.filter(({ key }) => groupOfKey(key) === group);
    return listed.length ? [`"${group}":[${listed.map(({ json }) => json).join(",")}]`] : [];
  }).join(",");

  const offset = objectsOffset(body);
  if (offset === undefined) return `${body.slice(0, -1)},${OBJECTS_MEMBER}${members}}}`;
  return `${body.slice(0, offset)}${members}${body[offset] === "}" ? "" : ","}${body.slice(offset)}`;
}
