import { z } from "zod";
import { LIMITS } from "@/lib/core/format/limits";
import type { Spot } from "./page-index";
import { classesOf, isBox, Part, type Box } from "./template";

/** One step down from an element to a child. `nth` counts the children with that tag. */
const Step = z.object({
  tag: z.string().max(100),
  classes: z.array(z.string().max(200)).max(100),
  nth: z.number().int().min(0),
});
type Step = z.infer<typeof Step>;

/** Where an admin has said that parts stand: the steps to an element from the top of a page, or `null` for nowhere. */
export const Corrections = z.partialRecord(Part, z.array(Step).min(1).max(LIMITS.htmlDepth).nullable());
export type Corrections = z.infer<typeof Corrections>;

/** Describes the element that `positions` leads to, each being a position among the elements of its parent. */
export function stepsTo(box: Box, [position, ...rest]: number[]): Step[] {
  const siblings = box.children.filter(isBox);
  const child = siblings[position ?? -1];
  if (!child) return [];
  const nth = siblings.filter(({ tag }) => tag === child.tag).indexOf(child);
  const classes = classesOf(child).filter((name) => name.length <= 200);
  return [{ tag: child.tag, classes: classes.slice(0, 100), nth }, ...stepsTo(child, rest)];
}

/** The same element in another page, where classes and positions may differ a little. */
export function follow(spot: Spot, [step, ...rest]: Step[]): Spot | undefined {
  if (!step) return spot;
  const candidates = spot.children
    .filter(({ box }) => box.tag === step.tag)
    .map((child, nth) => {
      const classes = classesOf(child.box);
      const shared = classes.filter((name) => step.classes.includes(name)).length;
      const all = classes.length + step.classes.length - shared;
      return { child, likeness: all === 0 ? 1 : shared / all, off: Math.abs(nth - step.nth) };
    })
    .filter(({ likeness }) => likeness > 0 || step.tag === "body")
    .sort((a, b) => b.likeness - a.likeness || a.off - b.off);
  for (const { child } of candidates) {
    const found = follow(child, rest);
    if (found) return found;
  }
  return undefined;
}
