import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { RecipeChange, RecipeEntry } from "@/lib/api/recipe";

/** An archive can have thousands of merges. The file has them all. */
const MOST_SHOWN = 300;

type Entry = RecipeEntry & Partial<RecipeChange>;

function Row({ entry: { name, value, before, unseen } }: { entry: Entry }): ReactNode {
  return (
    <li className="grid gap-x-6 gap-y-0.5 py-1.5 pr-4 pl-10 sm:grid-cols-2">
      <span className="min-w-0 break-words">
        {name} {unseen && <Badge tone="gap">Not seen here yet</Badge>}
      </span>
      <span className="min-w-0 break-words text-muted">
        {before && (
          <>
            <span className="sr-only">Was </span>
            <del>{before}</del> <span aria-hidden>→</span>
            <span className="sr-only">, becomes</span>{" "}
          </>
        )}
        <span className={before === undefined ? undefined : "text-ink"}>{value}</span>
      </span>
    </li>
  );
}

/** A recipe's entries or changes, under their sections. */
export function EntryGroups({ entries, open }: { entries: Entry[]; open?: boolean }): ReactNode {
  const sections = [...new Set(entries.map(({ section }) => section))];
  return (
    <div className="divide-y text-sm">
      {sections.map((section) => {
        const rows = entries.filter((entry) => entry.section === section);
        return (
          <details key={section} open={open} className="group">
            <summary className="flex cursor-pointer list-none items-center gap-2 px-4 py-2.5 font-medium hover:bg-hover/60">
              <ChevronRight className="text-muted group-open:rotate-90" />
              {section}
              <Badge>{rows.length.toLocaleString("en")}</Badge>
            </summary>
            <ul className="pb-2">
              {rows.slice(0, MOST_SHOWN).map((entry, index) => (
                <Row key={index} entry={entry} />
              ))}
              {rows.length > MOST_SHOWN && (
                <li className="py-1.5 pl-10 text-muted">The file has {rows.length - MOST_SHOWN} more.</li>
              )}
            </ul>
          </details>
        );
      })}
    </div>
  );
}
