import clsx from "clsx";
import type { ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import { classesOf, filingsOf, isOneOf, shown, type Filing } from "@/components/preview/read-model";
import type { JsonObject } from "@/lib/core/format/json";
import { TAXONOMY_TYPES } from "@/lib/core/format/vocabulary";

const PATH = "/metadata/taxonomies";
const SECTION_TYPES = ["label", "category", "genre"];

function Term({ filing }: { filing: Filing }): ReactNode {
  const { id, key, object, path, type } = filing;
  const anchor = useAnchor()(path, { key });
  const name = shown(object?.name) || id;
  if (!object || !isOneOf(TAXONOMY_TYPES, type)) {
    const label = object ? `Unknown type “${type}”` : `Missing ${type.replace("_", " ") || "taxonomy"}`;
    return (
      <li {...anchor}>
        <Placeholder inline label={label} detail={name} />
      </li>
    );
  }
  return (
    <li
      className={clsx(type.replace("_", "-"), classesOf([filing]))}
      title={shown(object.description) || undefined}
      {...anchor}
    >
      {name}
    </li>
  );
}

/** Labels, categories and genres. */
export function Sections({ metadata }: { metadata: JsonObject }): ReactNode {
  const filings = filingsOf(usePage().model, metadata);
  const anchor = useAnchor();
  const terms = SECTION_TYPES.flatMap((type) => filings.filter((filing) => filing.type === type));
  if (terms.length === 0) return null;
  return (
    <ul className="entry-sections" {...anchor(PATH, { tools: "taxonomy" })}>
      {terms.map((filing) => (
        <Term key={filing.path} filing={filing} />
      ))}
    </ul>
  );
}

/**
 * Readers never saw system tags, only their styling. So a system tag is listed only if its definition is
 * missing.
 */
export function Tags({ metadata }: { metadata: JsonObject }): ReactNode {
  const { model, words } = usePage();
  const anchor = useAnchor();
  const terms = filingsOf(model, metadata).filter(({ type, object }) =>
    type === "system_tag" ? !object : !SECTION_TYPES.includes(type),
  );
  if (terms.length === 0) return null;
  return (
    <div className="entry-tags" {...anchor(PATH, { tools: "taxonomy" })}>
      <h2 className="section-title">{words.topics}</h2>
      <ul>
        {terms.map((filing) => (
          <Term key={filing.path} filing={filing} />
        ))}
      </ul>
    </div>
  );
}
