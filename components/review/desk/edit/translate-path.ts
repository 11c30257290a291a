import type { Forms } from "@/lib/api/desk";
import { isWithin } from "@/lib/core/format/pointer";

type Origins = Forms["origins"];

const LIST_ITEM = /^\/(content\/body|metadata\/(authors|taxonomies|related)|objects\/\w+)\/\d+/;

/**
 * Turns a path in the uploaded document into the path in the outgoing one; `null` if that part is not sent.
 */
export function toOutgoing(origins: Origins, path: string): string | null {
  const item = LIST_ITEM.exec(path)?.[0];
  if (!item) return path;
  const outgoing = origins.find(([, origin]) => origin === item)?.[0];
  if (outgoing) return outgoing + path.slice(item.length);
  // A removed author or tag maps to the list that held it. A removed block maps to nothing.
  return item.startsWith("/metadata") ? item.replace(/\/\d+$/, "") : null;
}

export function toUploaded(origins: Origins, path: string): string {
  const found = origins.find(([outgoing]) => isWithin(path, outgoing));
  return found ? found[1] + path.slice(found[0].length) : path;
}
