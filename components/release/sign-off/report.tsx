import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { formatBytes, formatDate, plural } from "@/components/ui/format";
import type { Batch } from "@/lib/api/batches";
import type { Signature, Statement } from "@/lib/api/signing";
import { StatementView } from "./statement-view";

// A printed report may be read in another time zone, so each time names its zone.
const MOMENT = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeStyle: "long" });

function Seal({ signature: { actorName, createdAt, digest } }: { signature: Signature }): ReactNode {
  return (
    <footer className="grid break-inside-avoid gap-x-8 gap-y-4 border-t-2 border-ink pt-4 sm:grid-cols-[11rem_minmax(0,1fr)]">
      <div>
        <p className="eyebrow">Signed by</p>
        <p className="mt-1 font-serif text-xl font-medium break-words">{actorName}</p>
        <p className="text-xs text-muted">{MOMENT.format(new Date(createdAt))}</p>
      </div>
      <div>
        <p className="eyebrow">SHA-256 of the signed documents</p>
        <p className="mt-1 flex items-center gap-1">
          <code className="text-xs break-all print:text-[0.6875rem]">{digest}</code>
          <CopyButton iconOnly label="Copy the digest" text={digest} />
        </p>
        <p className="text-xs text-muted">This signature’s NDJSON export has this digest.</p>
      </div>
    </footer>
  );
}

interface Props {
  batch: Batch;
  statement: Statement;
  signature: Signature | null;
}

export function Report({ batch, statement, signature }: Props): ReactNode {
  const { articles, stubs } = statement.sent;
  const sent = [plural(articles, "article"), stubs > 0 && plural(stubs, "stub")]
    .filter(Boolean)
    .join(" and ");
  return (
    <Card className="p-5 md:p-10 print:border-0 print:p-0 print:shadow-none">
      <header className="border-b-2 border-ink pb-5">
        <p className="eyebrow">
          {signature ? "Sign-off report" : "Draft, not signed"}
          {statement.part && ` · part ${statement.part.number}${statement.part.later ? "" : ", the last"}`}
        </p>
        <h2 className="mt-1.5 font-serif text-3xl leading-tight font-medium tracking-[-0.015em] wrap-anywhere">
          {batch.name}
        </h2>
        <p className="mt-1 font-serif text-lg text-muted">
          {signature
            ? `${sent}, with ${plural(signature.objects, "author, medium or taxonomy", "authors, media and taxonomies")}, signed for Graf.ly.`
            : articles === 0 && !statement.part
              ? "No article has been approved yet."
              : `As things stand, signing sends ${sent} to Graf.ly.`}
        </p>
        <p className="mt-2 text-xs text-muted">
          Galley batch {batch.id} · {plural(batch.counts.documents + batch.counts.unreadable, "record")} in{" "}
          {formatBytes(batch.size)} · uploaded by {batch.createdByName} on {formatDate(batch.createdAt)}
        </p>
      </header>
      <div className="-mt-px">
        <StatementView statement={statement} batch={batch} signer={signature?.actorName} />
      </div>
      {signature && <Seal signature={signature} />}
    </Card>
  );
}
