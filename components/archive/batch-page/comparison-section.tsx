import clsx from "clsx";
import Link from "next/link";
import type { ReactNode } from "react";
import { causeHref, listHref } from "@/components/shell/links";
import { Section } from "@/components/ui/card";
import { plural } from "@/components/ui/format";
import { FlushStats, Stat } from "@/components/ui/stat";
import type { Comparison } from "@/lib/api/batches";

interface CausesProps {
  title: string;
  look: string;
  causes: Comparison["fixed"];
  /** Given only if the causes are still in the batch, so that they can be links. */
  batch?: string;
}

function Causes({ title, look, causes, batch }: CausesProps): ReactNode {
  return (
    <div className="min-w-0 p-4">
      <h3 className={clsx("eyebrow mb-2", causes.length > 0 && look)}>{title}</h3>
      <ul aria-label={title} className="flex flex-col gap-1.5 text-sm">
        {causes.length === 0 && <li className="text-muted">None</li>}
        {causes.map(({ cause, title, documents }) => (
          <li key={cause} className="wrap-anywhere">
            {batch ? (
              <Link href={causeHref(cause, batch)} className="link">
                {title}
              </Link>
            ) : (
              title
            )}{" "}
            <span className="ml-1 whitespace-nowrap text-muted">{plural(documents, "document")}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function ComparisonSection({
  comparison,
  batch,
}: {
  comparison: Comparison;
  batch: string;
}): ReactNode {
  const stat = (novelty: "new" | "changed" | "unchanged") => ({
    value: comparison[novelty],
    href: listHref({ batch, novelty }),
  });
  return (
    <Section flush title="Compared with the previous export">
      <FlushStats>
        <Stat label="Unchanged" hint="They keep their decisions" {...stat("unchanged")} />
        <Stat label="Changed" hint="New revisions, to be reviewed" {...stat("changed")} />
        <Stat label="New" hint="Not seen before" {...stat("new")} />
      </FlushStats>
      <div className="grid rounded-b-lg border-t bg-canvas max-md:divide-y md:grid-cols-3">
        <Causes title="Causes fixed" look="text-success" causes={comparison.fixed} />
        <Causes title="Causes that came back" look="text-danger" causes={comparison.cameBack} batch={batch} />
        <Causes title="New causes" look="text-warning" causes={comparison.appeared} batch={batch} />
      </div>
    </Section>
  );
}
