import { Fragment, type ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { formatTime, momentOf } from "@/components/preview/format-time";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import { filingsOf, findAuthor, inWords, itemsOf, shown, type Found } from "@/components/preview/read-model";
import type { PreviewModel } from "@/lib/api/preview";
import { asObject } from "@/lib/core/format/json";
import { boxesIn, isBox, type Piece, type Slot } from "@/lib/core/legacy-site/look/template";
import { onTheClock, writeDate } from "@/lib/core/legacy-site/look/write-date";
import { Pieces } from "./pieces";

type Listed = Found & { path: string; missing: string };

/** The authors, or the taxonomies of the slot's types. A name that is both a category and a tag is listed once. */
export function listedIn(model: PreviewModel, { slot, fields = [] }: Slot): Listed[] {
  const metadata = asObject(model.document.metadata);
  if (slot === "byline") {
    return itemsOf(metadata.authors, "/metadata/authors").map(({ item, path }) => ({
      ...findAuthor(model, asObject(item).id),
      path,
      missing: "Missing author",
    }));
  }
  const filings = filingsOf(model, metadata).filter(({ type }) => fields.includes(type));
  const nameOf = ({ object, key }: Found): string => shown(object?.name).toLowerCase() || key;
  return filings
    .filter(
      (filing) => !filings.some((other) => nameOf(other) === nameOf(filing) && other.type < filing.type),
    )
    .map((filing) => ({ ...filing, missing: `Missing ${filing.type}` }));
}

const ONLY_THE_NAME: Piece[] = [{ slot: "content" }];

/** Authors or taxonomies, as the site lists them. */
export function SiteList({ slot }: { slot: Slot }): ReactNode {
  const { model } = usePage();
  const anchor = useAnchor();
  const listed = listedIn(model, slot);
  const { item = ONLY_THE_NAME } = slot;
  const between = slot.between ?? (item.flatMap(boxesIn).some(({ tag }) => tag === "li") ? [] : [", "]);
  const [list, tools] =
    slot.slot === "byline"
      ? (["/metadata/authors", "byline"] as const)
      : (["/metadata/taxonomies", "taxonomy"] as const);
  return listed.map(({ id, key, object, path, missing }, index) => {
    // The names have no element in common that is Galley's, so each one offers to edit the list.
    const name = (
      <galley-part {...anchor(list, { tools })}>
        <galley-part {...anchor(path, { key })}>
          {object ? shown(object.name) || id : <Placeholder inline label={missing} detail={id} />}
        </galley-part>
      </galley-part>
    );
    return (
      <Fragment key={path}>
        {index > 0 && <Pieces pieces={(index === listed.length - 1 && slot.beforeLast) || between} />}
        <Pieces pieces={item} filling={{ draw: () => name }} />
      </Fragment>
    );
  });
}

/** A date as the site writes it. Like most sites, it takes the day of publishing for an article never updated. */
export function SiteDate({ slot: { fields = [], item, locale = "en" } }: { slot: Slot }): ReactNode {
  const { model, appearance } = usePage();
  const anchor = useAnchor();
  const metadata = asObject(model.document.metadata);
  const field = fields[0] === "updated" && (metadata.updated ?? null) !== null ? "updated" : "published";
  const moment = momentOf(metadata[field]);
  function content(): ReactNode {
    if (!moment) {
      const label = (metadata[field] ?? null) === null ? "No date" : "Unreadable date";
      return <Placeholder inline label={label} detail={inWords(metadata[field])} />;
    }
    if (!item) return formatTime(moment, "date", appearance);
    const clock = onTheClock(moment.getTime(), appearance.timeZone);
    const write = (piece: Piece): Piece => {
      if (typeof piece === "string") return writeDate(piece, clock, locale);
      return isBox(piece) ? { ...piece, children: piece.children.map(write) } : piece;
    };
    return <Pieces pieces={item.map(write)} />;
  }
  return <galley-part {...anchor(`/metadata/${field}`, { tools: "date" })}>{content()}</galley-part>;
}
