export type UpgradeKind =
  | "revision"
  | "integer-ids"
  | "taxonomy-lists"
  | "slugs"
  | "classes"
  | "social"
  | "author-names"
  | "google-plus";

export interface Upgrade {
  kind: UpgradeKind;
  /** Into the upgraded document. */
  path: string;
}

/** From a path in the upgraded document to where its value stood in the upload. It covers what lies beneath. */
export type Moves = Record<string, string>;

export interface UpgradeLog {
  upgrades: Upgrade[];
  moves: Moves;
}

/** The pointer into the document as uploaded. */
export function pointerOf(path: string, moves: Moves | undefined): string {
  if (!moves) return path;
  for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1)) {
    const origin = moves[path.slice(0, end)];
    if (origin !== undefined) return origin + path.slice(end);
  }
  return path;
}
