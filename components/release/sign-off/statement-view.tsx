import Link from "next/link";
import type { ReactNode } from "react";
import { comparedSentence } from "@/components/archive/batch-page/compared-notice";
import { resolutionWords } from "@/components/review/causes/resolution-words";
import { causeHref, gapHref, listHref } from "@/components/shell/links";
import { formatNumber, plural } from "@/components/ui/format";
import type { Batch } from "@/lib/api/batches";
import type { Statement } from "@/lib/api/signing";
import { DIFFERENCES } from "@/lib/core/model/differences";

interface Line {
  label: string;
  count: number;
  href?: string;
}

interface LedgerProps {
  title: string;
  unit?: string;
  /** What to say when every count is 0. Without it, the part is left out. */
  none?: string;
  lines: Line[];
  children?: ReactNode;
}

function Ledger({ title, unit, none, lines, children }: LedgerProps): ReactNode {
  const shown = lines.filter(({ count }) => count > 0);
  if (shown.length === 0 && !none) return null;
  return (
    <section
      aria-label={title}
      className="grid gap-x-8 gap-y-1.5 border-t py-4 sm:grid-cols-[11rem_minmax(0,1fr)]"
    >
      <div>
        <h3 className="headline">{title}</h3>
        {unit && shown.length > 0 && <p className="text-xs text-muted">{unit}</p>}
      </div>
      <div className="text-sm">
        {shown.length === 0 && <p className="py-0.5 text-muted">{none}</p>}
        <ul>
          {shown.map(({ label, count, href }, index) => (
            <li key={index} className="flex break-inside-avoid items-baseline gap-2 py-0.5">
              <span className="wrap-anywhere">
                {href ? (
                  <Link href={href} prefetch={false} className="hover:underline">
                    {label}
                  </Link>
                ) : (
                  label
                )}
              </span>{" "}
              <span className="min-w-4 flex-1 border-b border-dotted border-line-strong" />
              <span className="font-medium tabular-nums">{formatNumber(count)}</span>
            </li>
          ))}
        </ul>
        {children}
      </div>
    </section>
  );
}

const PERCENT = new Intl.NumberFormat("en-GB", {
  style: "percent",
  maximumFractionDigits: 2,
  roundingMode: "ceil",
});
const CONFIDENCE = new Intl.NumberFormat("en-GB", { style: "percent", maximumFractionDigits: 2 });

function SampleLedger({ sample }: { sample: NonNullable<Statement["sample"]> }): ReactNode {
  const { size, read, defects, confidence, bound } = sample;
  const lines = [
    { label: "Drawn at random", count: size },
    { label: "Read", count: read },
    { label: "Found defective", count: defects },
  ];
  return (
    <Ledger title="Sample" lines={lines}>
      <p className="mt-1.5 text-muted">
        {bound === null
          ? "The sample was not finished, so it supports no claim about the rest."
          : `With ${CONFIDENCE.format(confidence)} confidence, at most ${PERCENT.format(bound)} of the articles are defective.`}
      </p>
    </Ledger>
  );
}

interface Props {
  statement: Statement;
  batch: Batch;
  /** Absent until the batch is signed. */
  signer?: string;
}

/** A table of what a signed batch sends, what it leaves out and what it loses. */
export function StatementView({ statement, batch: { id: batch, counts }, signer }: Props): ReactNode {
  const { sent, approvedVia, leftOut, openGaps, settledGaps, warnings, fixes, reviewers, sample } = statement;
  const { signedBefore, later } = statement.part ?? {};
  const gapLine = ({ cause, title, documents }: Statement["openGaps"][number]): Line => ({
    label: title,
    count: documents,
    href: gapHref(cause),
  });
  const approved = listHref({ batch, state: "approved" });
  return (
    <div>
      <Ledger
        title="Sent"
        none="Nothing yet."
        lines={[
          { label: "Articles read and approved", count: approvedVia.read, href: approved },
          { label: "Articles approved in bulk", count: approvedVia.bulk, href: approved },
          { label: "Articles approved by sample", count: approvedVia.sample, href: approved },
          {
            label: "Stubs, for the authors, media and tags they carry",
            count: sent.stubs,
            href: listHref({ batch, kind: "stub" }),
          },
        ]}
      />
      {signedBefore && (
        <Ledger
          title="Signed before"
          lines={[
            {
              label: "Articles in earlier parts",
              count: signedBefore.read + signedBefore.bulk + signedBefore.sample,
            },
          ]}
        />
      )}
      {later && (
        <Ledger
          title="Left for later"
          lines={[
            { label: "Articles still in review", count: later.articles - later.awaitSubArticles },
            { label: "Approved articles that wait for a sub-article", count: later.awaitSubArticles },
            { label: "Stubs, which go with the last part", count: later.stubs },
          ]}
        />
      )}
      {signer === undefined && !later && (
        <Ledger
          title="Undecided"
          lines={[
            { label: "Articles pending", count: counts.pending, href: listHref({ batch, state: "pending" }) },
            {
              label: "Articles with changes requested",
              count: counts.changesRequested,
              href: listHref({ batch, state: "changes_requested" }),
            },
          ]}
        />
      )}
      <Ledger
        title="Left out"
        none="Nothing."
        lines={[
          {
            label: "Excluded documents",
            count: leftOut.excluded,
            href: listHref({ batch, state: "excluded", kind: "any" }),
          },
          { label: "Authors, media and taxonomies that only those use", count: leftOut.objects },
          {
            label: "Superseded or repeated",
            count: leftOut.superseded,
            href: listHref({ batch, state: "superseded" }),
          },
          {
            label: "Unreadable records",
            count: leftOut.unreadable,
            href: listHref({ batch, kind: "unreadable" }),
          },
          { label: "Files that could not be read", count: leftOut.refusedFiles, href: `/batches/${batch}` },
        ]}
      />
      <Ledger
        title="Lost"
        unit="Documents affected"
        none="Nothing is dropped."
        lines={settledGaps.filter(({ resolution }) => resolution.action === "drop").map(gapLine)}
      />
      {statement.differences && (
        <Ledger
          title="Against the upload"
          unit="As a reader sees it"
          none="No word, link, picture, player or caption is lost."
          lines={statement.differences.map(({ kind, cause, chosen, count, documents }) => ({
            label: `${DIFFERENCES[kind].title}, ${chosen ? "as chosen" : "which nobody chose"} (${plural(documents, "document")})`,
            count,
            href: listHref({ batch, cause }),
          }))}
        />
      )}
      <Ledger title="Open gaps" unit="Documents affected" none="None." lines={openGaps.map(gapLine)}>
        {signer !== undefined && openGaps.length > 0 && (
          <p className="mt-1.5 text-muted">{signer} accepted that these are sent as they are.</p>
        )}
      </Ledger>
      <Ledger
        title="Settled gaps"
        unit="Documents affected"
        lines={settledGaps
          .filter(({ resolution }) => resolution.action !== "drop")
          .map((gap) => ({ ...gapLine(gap), label: `${gap.title} (${resolutionWords(gap.resolution)})` }))}
      />
      <Ledger
        title="Warnings"
        unit="Documents affected"
        lines={warnings.map(({ cause, title, documents }) => ({
          label: title,
          count: documents,
          href: causeHref(cause, batch),
        }))}
      />
      <Ledger
        title="Fixes"
        unit="Documents changed"
        lines={fixes.map(({ label, documents }) => ({ label, count: documents }))}
      />
      {statement.compared && (
        <Ledger title="Saved site" lines={[]} none={comparedSentence(statement.compared)} />
      )}
      {sample && <SampleLedger sample={sample} />}
      <Ledger
        title="Reviewers"
        unit="Decisions made"
        lines={reviewers.map(({ name, decisions }) => ({ label: name, count: decisions }))}
      />
    </div>
  );
}
