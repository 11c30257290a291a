import { createElement, Fragment, memo, type HTMLAttributes, type ReactNode } from "react";
import type { Anchor } from "@/components/preview/anchor";
import { VOID } from "@/lib/core/html/elements";
import { isBox, isSlot, type Box, type Piece, type Slot } from "@/lib/core/legacy-site/look/template";
import { classesWith, setAttributes } from "@/components/preview/set-attributes";

export type Extra = Anchor & Pick<HTMLAttributes<HTMLElement>, "dir" | "onError"> & { html?: string };

/** One element of the site. `html`, if given, is its content, already sanitised. */
export function SiteElement({
  box,
  traits = [],
  html,
  children,
  ...extra
}: Extra & { box: Box; traits?: string[]; children?: ReactNode }): ReactNode {
  const { class: _classes, ...attributes } = box.attributes;
  const content =
    html === undefined ? { children } : { dangerouslySetInnerHTML: { __html: html }, "data-uploaded": true };
  return createElement(box.tag, {
    className: classesWith(box, traits) || undefined,
    ref: (element: Element | null) => setAttributes(element, attributes),
    ...extra,
    ...(!VOID.has(box.tag) && box.tag !== "textarea" && content),
  });
}

/** Elements within each other. `extra` goes to the innermost one. */
export function Chain({
  chain,
  children,
  ...extra
}: Extra & { chain: Box[]; children?: ReactNode }): ReactNode {
  const [box, ...rest] = chain;
  if (!box) return children;
  if (rest.length === 0)
    return (
      <SiteElement box={box} {...extra}>
        {children}
      </SiteElement>
    );
  return (
    <SiteElement box={box}>
      <Chain chain={rest} {...extra}>
        {children}
      </Chain>
    </SiteElement>
  );
}

interface Contents {
  slots: Slot[];
  /** Whether it is the same for every article. */
  fixed: boolean;
}

const known = new WeakMap<Box, Contents>();

export function contentsOf(piece: Piece): Contents {
  if (!isBox(piece)) return { slots: isSlot(piece) ? [piece] : [], fixed: !isSlot(piece) };
  let contents = known.get(piece);
  if (!contents) {
    const inner = piece.children.map(contentsOf);
    contents = {
      slots: inner.flatMap(({ slots }) => slots),
      fixed: !piece.classesFor && inner.every(({ fixed }) => fixed),
    };
    known.set(piece, contents);
  }
  return contents;
}

/** What an article puts into a template. */
export interface Filling {
  draw(slot: Slot): ReactNode;
  /** An optional box is left out if this is true of all its slots. */
  isEmpty?(slot: Slot): boolean;
  /** Changes to an element that holds slots. */
  adapt?(box: Box): Extra & { box?: Box };
  traits?: string[];
}

/** React skips these from one article to the next, and they are most of a page. */
const Fixed = memo(function Fixed({ box }: { box: Box }): ReactNode {
  return (
    <SiteElement box={box}>
      <Pieces pieces={box.children} />
    </SiteElement>
  );
});

export function Pieces({ pieces, filling }: { pieces: Piece[]; filling?: Filling }): ReactNode {
  return pieces.map((piece, index) => {
    if (typeof piece === "string") return piece;
    if (isSlot(piece)) return <Fragment key={index}>{filling?.draw(piece)}</Fragment>;
    const { slots, fixed } = contentsOf(piece);
    if (fixed) return <Fixed key={index} box={piece} />;
    if (piece.optional && slots.every((slot) => filling?.isEmpty?.(slot))) return null;
    return (
      <SiteElement
        key={index}
        box={piece}
        traits={filling?.traits}
        {...(slots.length > 0 && filling?.adapt?.(piece))}
      >
        <Pieces pieces={piece.children} filling={filling} />
      </SiteElement>
    );
  });
}
