import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/button";
import { plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import type { UndecidedGone } from "@/lib/api/revisions";

/** An article may have been taken off the legacy site for a reason, so a lead should know before it is sent. */
export function GoneNotice({ gone, batch }: { gone: UndecidedGone[]; batch: string }): ReactNode {
  return gone.map(({ batchId, batchName, articles }) => {
    const own = batchId === batch;
    const them = articles === 1 ? "it" : "them";
    const where = own ? "this export" : `the later export “${batchName}”`;
    return (
      <Notice
        key={batchId}
        tone="warning"
        title={`${plural(articles, "article is", "articles are")} gone from ${where}, and nobody has kept or excluded ${them}.`}
        action={
          <LinkButton size="sm" className="print:hidden" href={`/batches/${batchId}`}>
            Decide on {them}
          </LinkButton>
        }
      >
        Until someone excludes {them}, {own ? "an earlier batch" : "this batch"} can still send {them}.
      </Notice>
    );
  });
}
