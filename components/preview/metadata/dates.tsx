import type { ReactNode } from "react";
import { useAnchor } from "@/components/preview/anchor";
import { formatTime, momentOf } from "@/components/preview/format-time";
import { usePage } from "@/components/preview/page-context";
import { Placeholder } from "@/components/preview/placeholder";
import { inWords } from "@/components/preview/read-model";
import type { JsonObject } from "@/lib/core/format/json";

/** `except` names the dates that the page shows elsewhere. */
export function Dates({ metadata, except = [] }: { metadata: JsonObject; except?: string[] }): ReactNode {
  const { appearance, words } = usePage();
  const anchor = useAnchor();
  const has = (field: string): boolean => (metadata[field] ?? null) !== null;
  const fields = [
    ...(!has("published") && has("created") ? (["created"] as const) : []),
    "published" as const,
    ...(has("updated") && metadata.updated !== metadata.published ? (["updated"] as const) : []),
  ].filter((field) => !except.includes(field));
  if (fields.length === 0) return null;

  return (
    <p className="entry-dates" data-path="/metadata/created">
      {fields.map((field) => {
        const moment = momentOf(metadata[field]);
        return (
          <bdi key={field} className={field} {...anchor(`/metadata/${field}`, { tools: "date" })}>
            <span className="date-label">{words[field]}</span>{" "}
            {moment ? (
              <time dateTime={moment.toISOString()}>{formatTime(moment, "moment", appearance)}</time>
            ) : (
              <Placeholder
                inline
                label={has(field) ? "Unreadable date" : "No date"}
                detail={inWords(metadata[field])}
              />
            )}
          </bdi>
        );
      })}
    </p>
  );
}
