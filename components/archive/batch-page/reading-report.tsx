"use client";
import { CircleAlert, Info } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { placeOf, UnreadableRecord } from "@/components/archive/article-list/unreadable-record";
import { listHref } from "@/components/shell/links";
import { Section } from "@/components/ui/card";
import { formatNumber, plural } from "@/components/ui/format";
import { QueryState } from "@/components/ui/query-state";
import { SkeletonRows } from "@/components/ui/skeleton";
import type { BatchDetail } from "@/lib/api/batches";
import { listDocuments } from "@/lib/api/documents";

const SHOWN = 5;

function UnreadableRecords({ batch: { id, counts } }: { batch: BatchDetail }): ReactNode {
  const filter = { batch: id, kind: "unreadable" } as const;
  const query = useApi(listDocuments, { query: { ...filter, limit: SHOWN } });
  return (
    <Section
      flush
      title={plural(counts.unreadable, "unreadable record")}
      description="Never sent, and listed in the sign-off. To bring one in, correct the export and upload it again."
      actions={
        counts.unreadable > SHOWN && (
          <Link href={listHref(filter)} className="link text-sm">
            See all
          </Link>
        )
      }
    >
      <QueryState query={query} skeleton={<SkeletonRows rows={1} />}>
        {({ documents }) => (
          <ul className="divide-y">
            {documents.map((row) => (
              <li key={row.id} className="px-4 py-3">
                <UnreadableRecord row={row} />
              </li>
            ))}
          </ul>
        )}
      </QueryState>
    </Section>
  );
}

function ReadNotes({ batch: { readNotes, readNoteCount } }: { batch: BatchDetail }): ReactNode {
  const cut =
    readNoteCount > readNotes.length
      ? ` These are the first ${readNotes.length} of ${formatNumber(readNoteCount)}.`
      : "";
  return (
    <Section
      flush
      title="Notes from reading"
      description={`Where Galley had to guess, or could not use a file.${cut}`}
    >
      <ul aria-label="Notes" tabIndex={0} className="max-h-80 divide-y overflow-y-auto text-sm">
        {readNotes.map((note, index) => (
          <li key={index} className="flex gap-2.5 px-4 py-2.5">
            {note.refused ? (
              <CircleAlert role="img" aria-label="Refused" className="mt-0.5 text-danger" />
            ) : (
              <Info className="mt-0.5 text-muted" />
            )}
            <p className="wrap-anywhere">
              <span className="font-medium">{placeOf(note)}</span>{" "}
              <span className="text-muted">{note.message}</span>
            </p>
          </li>
        ))}
      </ul>
    </Section>
  );
}

/** Lists the parts of the upload that Galley could not read, and where it had to guess. */
export function ReadingReport({ batch }: { batch: BatchDetail }): ReactNode {
  return (
    <>
      {batch.counts.unreadable > 0 && <UnreadableRecords batch={batch} />}
      {batch.readNotes.length > 0 && <ReadNotes batch={batch} />}
    </>
  );
}
