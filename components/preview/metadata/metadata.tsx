import type { ComponentType, ReactNode } from "react";
import { usePage } from "@/components/preview/page-context";
import type { Region, Placement } from "@/lib/api/appearance";
import { asObject, type JsonObject } from "@/lib/core/format/json";
import { AuthorCards } from "./author-card";
import { Byline } from "./byline";
import { Dates } from "./dates";
import { Related } from "./related";
import { Sections, Tags } from "./taxonomies";

const PARTS: Record<keyof Placement, ComponentType<{ metadata: JsonObject }>> = {
  sections: Sections,
  byline: Byline,
  dates: Dates,
  tags: Tags,
  authors: AuthorCards,
  related: Related,
};

/** The parts of the metadata that the newsroom has put in one region of the page. */
export function Metadata({ place }: { place: Region }): ReactNode {
  const { model, appearance } = usePage();
  const names = (Object.keys(PARTS) as (keyof Placement)[]).filter(
    (name) => appearance.placement[name] === place,
  );
  return (
    <div className={`entry-meta entry-meta-${place}`}>
      {names.map((name) => {
        const Part = PARTS[name];
        return <Part key={name} metadata={asObject(model.document.metadata)} />;
      })}
    </div>
  );
}
