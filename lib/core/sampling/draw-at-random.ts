import { hash } from "node:crypto";

/**
 * `size` of the ids, each as likely as any other. The seed gives each id a lot, and the lowest lots win.
 * So a larger draw begins with the smaller one, and an id that leaves does not reshuffle the rest.
 */
export function drawAtRandom(ids: readonly number[], size: number, seed: string): number[] {
  return ids
    .map((id) => ({ id, lot: parseInt(hash("sha256", `${seed}:${id}`).slice(0, 13), 16) }))
    .sort((a, b) => a.lot - b.lot)
    .slice(0, size)
    .map(({ id }) => id);
}
