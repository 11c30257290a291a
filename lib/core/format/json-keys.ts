/** What `JSON.parse` loses of an object's keys: those that repeat, and the order of those that are numbers. */

import type { Json } from "./json";
import { endOfString } from "./json-text";
import { childPointer } from "./pointer";

interface Member {
  key: string;
  /** Its value as written. */
  text: string;
}

interface Open {
  pointer: string;
  /** `null` for a list. */
  members: Member[] | null;
  position: number;
  key: string;
  valueStart: number;
}

/** Visits each object of valid JSON text with its members as written. `opaque_data` is not entered. */
function walkObjects(text: string, visit: (pointer: string, members: Member[]) => void): void {
  const open: Open[] = [];
  const token = /["{}[\],:]/g;
  let literal = "";
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const { 0: mark, index } = match;
    const top = open.at(-1);
    if (mark === '"') {
      token.lastIndex = endOfString(text, index);
      literal = text.slice(index, token.lastIndex);
    } else if (mark === "{" || mark === "[") {
      const pointer = top ? childPointer(top.pointer, top.members ? top.key : top.position) : "";
      open.push({ pointer, members: mark === "{" ? [] : null, position: 0, key: "", valueStart: -1 });
    } else if (top && mark === ":") {
      top.key = JSON.parse(literal) as string;
      top.valueStart = index + 1;
    } else if (top) {
      if (top.valueStart >= 0) top.members?.push({ key: top.key, text: text.slice(top.valueStart, index) });
      top.position++;
      if (mark === ",") continue;
      open.pop();
      if (top.members && !/^\/opaque_data(\/|$)/.test(top.pointer)) visit(top.pointer, top.members);
    }
  }
}

/** The keys of the object at `pointer`, in the order in which they were written. */
export function writtenKeys(text: string, pointer: string): string[] | null {
  let keys: string[] | null = null;
  walkObjects(text, (at, members) => {
    if (at === pointer) keys = [...new Set(members.map(({ key }) => key))];
  });
  return keys;
}

function countKeys(value: Json | undefined): number {
  if (typeof value !== "object" || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countKeys(item);
  else for (const key in value) count += 1 + countKeys(value[key]);
  return count;
}

/** Never fewer than the keys in the text. A colon in a string may count too. */
function countColons(text: string): number {
  let count = 0;
  for (let at = text.indexOf(":"); at >= 0; at = text.indexOf(":", at + 1)) {
    let before = at - 1;
    while (text.charCodeAt(before) <= 0x20) before--;
    if (text.charCodeAt(before) === 0x22) count++;
  }
  return count;
}

/** Each key that an object has more than once, with all its values in order. */
export function repeatedKeys({
  text,
  value,
}: {
  text: string;
  value: Json;
}): { pointer: string; values: Json[] }[] {
  if (countColons(text) <= countKeys(value)) return [];
  const repeats: { pointer: string; values: Json[] }[] = [];
  walkObjects(text, (pointer, members) => {
    const texts = new Map<string, string[]>();
    for (const { key, text } of members) {
      if (!texts.get(key)?.push(text)) texts.set(key, [text]);
    }
    for (const [key, written] of texts) {
      if (written.length < 2) continue;
      repeats.push({
        pointer: childPointer(pointer, key),
        values: written.map((each) => JSON.parse(each) as Json),
      });
    }
  });
  return repeats;
}
