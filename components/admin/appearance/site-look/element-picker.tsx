import { useEffect, useState, type ReactNode } from "react";
import { reveal } from "@/components/preview/frame/scrolling";
import { usePageEvent } from "@/components/preview/frame/use-page-event";

/** An element's position among its parent's elements, for each step down from the page's `html`. */
export type Positions = number[];

function positionsOf(element: Element): Positions {
  const parent = element.parentElement;
  if (!parent || element === element.ownerDocument.body) return [0];
  return [...positionsOf(parent), [...parent.children].indexOf(element)];
}

const elementAt = (page: Document, [, ...rest]: Positions): Element | undefined =>
  rest.reduce<Element | undefined>((element, position) => element?.children[position], page.body);

function Outline({ element, className }: { element: Element | undefined; className: string }): ReactNode {
  const view = element?.ownerDocument.defaultView;
  if (!element || !view) return null;
  const { top, left, width, height } = element.getBoundingClientRect();
  return (
    <div
      className={className}
      style={{ top: top + view.scrollY, left: left + view.scrollX, width, height }}
    />
  );
}

interface Props {
  page: Document;
  picked: Positions | undefined;
  onPick: (positions: Positions) => void;
}

/** Outlines the element under the pointer, and picks it on a click. It lies over a saved page. */
export function ElementPicker({ page, picked, onPick }: Props): ReactNode {
  const [hovered, setHovered] = useState<Element>();
  const inBody = ({ target }: Event): Element | undefined =>
    target !== page.body && page.body.contains(target as Node) ? (target as Element) : undefined;
  usePageEvent(page, "pointerover", (event) => setHovered(inBody(event)));
  usePageEvent(
    page,
    "click",
    (event) => {
      // A link is picked, not followed.
      event.preventDefault();
      const element = inBody(event);
      if (element) onPick(positionsOf(element));
    },
    { capture: true },
  );
  const element = picked && elementAt(page, picked);
  useEffect(() => {
    if (element && picked) reveal(element as HTMLElement, picked);
  }, [element, picked]);
  return (
    <>
      <Outline element={hovered} className="galley-choice galley-hover" />
      <Outline element={element} className="galley-choice" />
    </>
  );
}
