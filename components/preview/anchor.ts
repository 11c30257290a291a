import type { EditKind } from "./frame-types";
import { usePage } from "./page-context";

/** Attributes by which pins, differences and the editing tools find a part of the page. */
export interface Anchor {
  "data-path"?: string;
  /** The shared object that the part shows. */
  "data-key"?: string;
  /** What can be done to it: an edit, or a comment only. */
  "data-tools"?: EditKind | "comment";
}

type MakeAnchor = (path: string, options?: { key?: string; tools?: Anchor["data-tools"] }) => Anchor;

/** Within a sub-article there are no anchors, because its paths are those of another document. */
export function useAnchor(): MakeAnchor {
  const { embeddedIn } = usePage();
  return (path, { key, tools } = {}) =>
    embeddedIn.length > 0 ? {} : { "data-path": path, "data-key": key, "data-tools": tools };
}
