import { letters } from "@/lib/core/html/letters";
import { datesIn, DAY, instantOf } from "@/lib/core/legacy-site/pages/dates";
import { textOf, type Block, type Outline, type PageElement } from "@/lib/core/legacy-site/pages/outline";
import { slotOf } from "@/lib/core/legacy-site/pages/slots";
import { elementsOf } from "./locate-parts";

/** A date that the page shows or states. */
export interface PageDate {
  slot: string;
  element: PageElement | null;
  shown: string;
  days: number[];
  instant: number | null;
}

export const STATED_DATES = ["article:published_time", "datepublished"];
/** A site may write its dates in any time zone. */
const ZONES = 14 * 3600;

/** The first date in each slot. */
export function datesOn(page: Outline, near: readonly Block[]): PageDate[] {
  const dates = new Map<string, PageDate>();
  function add(slot: string, element: PageElement | null, written = "", shown = written): void {
    const days = dates.has(slot) ? [] : datesIn(written, page.language);
    if (days.length > 0) dates.set(slot, { slot, element, shown, days, instant: instantOf(written) });
  }
  for (const name of STATED_DATES) add(name, null, page.meta.get(name));
  for (const element of elementsOf(page, near))
    if (element.tag === "time")
      add(slotOf(element), element, element.attributes.datetime, textOf(page, element));
  for (const block of near) add(slotOf(block.element), block.element, textOf(page, block));
  return [...dates.values()];
}

export function isSameDate({ days, instant }: PageDate, time: number | null): boolean {
  if (time === null) return false;
  if (instant !== null) return Math.abs(instant - time) <= ZONES;
  return days.some((day) => time >= day - ZONES && time <= day + DAY + ZONES);
}

/** Whether a text names this author. A page may write "Dr Ana Sá" or "Ana" for "Ana Sá". */
export function namesAuthor(text: string, author: string): boolean {
  const [shown, name] = [letters(text), letters(author)];
  return (
    shown !== "" && name !== "" && (shown.includes(name) || (shown.length > 2 && name.startsWith(shown)))
  );
}
