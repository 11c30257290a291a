import type { ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import { findMedium, inWords, shown } from "@/components/preview/read-model";
import { asObject, isJsonObject, type Json } from "@/lib/core/format/json";
import { isEmpty } from "@/lib/core/format/presence";
import { MediaFigure } from "./media-figure";

const PATH = "/content/hero";

export function Hero({ reference }: { reference: Json | undefined }): ReactNode {
  const { model } = usePage();
  const anchor = useAnchor();
  const { type, id } = asObject(reference);
  if (isEmpty(reference) || id === "") return null;
  return (
    <div className="entry-hero">
      {isJsonObject(reference) ? (
        <MediaFigure type={shown(type)} medium={findMedium(model, shown(type), id)} path={PATH} />
      ) : (
        <Placeholder label="Unreadable hero" detail={inWords(reference)} anchor={anchor(PATH)} />
      )}
    </div>
  );
}
