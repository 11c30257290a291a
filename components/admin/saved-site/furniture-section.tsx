import { useState, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { plural } from "@/components/ui/format";
import { setFurniture, type LegacySite, type SiteSummary } from "@/lib/api/legacy-site";

const SHOWN_AT_FIRST = 8;

interface Row {
  signature: string;
  label: string;
  note: string;
  /** Whether it is left out of the findings now. */
  furniture: boolean;
}

function Rows({ label, rows, none }: { label: string; rows: Row[]; none: string }): ReactNode {
  const [all, setAll] = useState(false);
  const mayChange = useMay("fix");
  const set = useApiMutation(setFurniture);
  if (rows.length === 0) return <p className="px-4 py-6 text-center text-sm text-muted">{none}</p>;
  return (
    <>
      <ul aria-label={label} className="divide-y">
        {rows
          .slice(0, all ? undefined : SHOWN_AT_FIRST)
          .map(({ signature, label: words, note, furniture }) => (
            <li key={signature} className="flex items-center gap-4 px-4 py-2 text-sm">
              <div className="min-w-0 flex-1">
                <p className="line-clamp-2 wrap-anywhere" dir="auto">
                  {words}
                </p>
                <p className="text-xs text-muted">{note}</p>
              </div>
              {mayChange && (
                <Button
                  size="sm"
                  loading={set.isPending && set.variables.body.signature === signature}
                  onClick={() => set.mutate({ body: { signature, furniture: !furniture } })}
                >
                  {furniture ? "Report as lost" : "Dismiss everywhere"}
                </Button>
              )}
            </li>
          ))}
      </ul>
      {!all && rows.length > SHOWN_AT_FIRST && (
        <div className="border-t px-4 py-2">
          <Button size="sm" onClick={() => setAll(true)}>
            Show all {rows.length}
          </Button>
        </div>
      )}
    </>
  );
}

export function FurnitureSection({
  site,
  repeated,
}: {
  site: LegacySite;
  repeated: SiteSummary["repeated"];
}): ReactNode {
  const hidden = site.furniture
    .filter(({ furniture }) => furniture)
    .map((each) => ({
      ...each,
      note: each.decidedByName
        ? `Dismissed by ${each.decidedByName}`
        : `On ${each.pages} of the ${plural(site.learntFrom, "page")} that Galley learnt from`,
    }));
  const decided = new Set(site.furniture.map(({ signature }) => signature));
  const reported = [
    ...site.furniture
      .filter(({ furniture }) => !furniture)
      .map((each) => ({ ...each, note: `${each.decidedByName} asked for it to be reported` })),
    ...repeated
      .filter(({ signature }) => !decided.has(signature))
      .map((each) => ({ ...each, furniture: false, note: `Lost from ${plural(each.pages, "article")}` })),
  ];
  return (
    <div className="grid items-start gap-5 xl:grid-cols-2">
      <Section
        flush
        title="Lost more than once"
        description="If the site added it, and no author, dismiss it once for all."
      >
        <Rows label="Lost more than once" rows={reported} none="No two articles have lost the same thing." />
      </Section>
      <Section
        flush
        title="Furniture"
        description="What the site adds to its articles. It is not reported as lost."
      >
        <Rows label="Furniture" rows={hidden} none="The site adds nothing inside its articles." />
      </Section>
    </div>
  );
}
