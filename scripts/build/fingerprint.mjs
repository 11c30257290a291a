import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";

/** The files at or beneath a path, bar tests. */
export function filesOf(root, input) {
  const stats = statSync(path.join(root, input), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [input] : [];
  return readdirSync(path.join(root, input), { withFileTypes: true })
    .filter(({ name }) => !name.includes(".test.") && name !== "generated")
    .flatMap((entry) =>
      entry.isDirectory() ? filesOf(root, `${input}/${entry.name}`) : [`${input}/${entry.name}`],
    )
    .sort();
}

/**
 * Goes by content, so that a copied or freshly checked-out tree is not built again for its dates.
 * An input that starts with "!" names a folder to leave out.
 */
export function fingerprint(root, inputs) {
  const hash = createHash("sha1");
  const leftOut = inputs.filter((input) => input.startsWith("!")).map((input) => `${input.slice(1)}/`);
  for (const file of inputs.flatMap((input) => filesOf(root, input))) {
    if (leftOut.some((folder) => file.startsWith(folder))) continue;
    hash.update(file).update(readFileSync(path.join(root, file)));
  }
  return hash.digest("hex");
}
