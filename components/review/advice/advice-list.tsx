"use client";
import { WandSparkles } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/card";
import { plural } from "@/components/ui/format";
import { applyAdvice, type Advice, type AdviceItem } from "@/lib/api/advice";
import { AdviceRow } from "./advice-row";

const GROUPS: [type: AdviceItem["type"], title: string, description: string][] = [
  ["fix", "Recommended fixes", "Nearly always right. Look at the examples before you apply them."],
  [
    "resolution",
    "Features that Graf.ly has no place for",
    "Each resolution holds for every unsigned batch, and for later ones.",
  ],
  ["safe-fix", "Safe fixes", "Each has only one possible meaning."],
];

export function AdviceList({ advice, batch }: { advice: Advice; batch: string | undefined }): ReactNode {
  const { items, articles, running } = advice;
  const mayApply = useMay("settle");
  const [chosen, setChosen] = useState<Record<string, boolean>>({});
  const apply = useApiMutation(applyAdvice, {
    success: ({ fixes, resolutions }) =>
      fixes === null || resolutions === null
        ? "Galley is following the advice. You can leave this page."
        : `Applied ${plural(fixes, "fix", "fixes")} and ${plural(resolutions, "resolution")}`,
    onSuccess: () => setChosen({}),
  });
  const isTicked = ({ key, declined }: AdviceItem): boolean => chosen[key] ?? declined === null;
  const ticked = items.filter(isTicked);
  const skip = items.filter((item) => !isTicked(item) && item.declined === null).map(({ key }) => key);
  const include = ticked.filter(({ declined }) => declined !== null).map(({ key }) => key);
  const working = apply.isPending || running;
  const left = items.length - ticked.length;

  return (
    <>
      <Card className="flex flex-wrap items-center gap-x-6 gap-y-3 px-4 py-3.5 md:sticky md:top-12 md:z-10">
        <div className="min-w-0 flex-1 basis-72">
          <h2 className="font-serif text-2xl font-medium tracking-[-0.01em]">
            {working
              ? "Following the advice"
              : ticked.length > 0
                ? `Galley recommends ${plural(ticked.length, "change")}`
                : "Nothing is ticked"}
          </h2>
          <p className="text-sm text-muted">
            {!mayApply
              ? "Developers, leads and admins apply the advice."
              : `${left > 0 ? `${plural(left, "item")} will stay out, in later batches too.` : "Untick what you do not want."} Galley also applies what these bring to light. Each can be undone alone.`}
          </p>
        </div>
        {mayApply && (
          <Button
            variant="primary"
            size="lg"
            icon={WandSparkles}
            loading={working}
            disabled={ticked.length + skip.length === 0}
            onClick={() => apply.mutate({ body: { batch, skip, include } })}
          >
            {ticked.length === 0 && skip.length > 0 ? "Leave these out" : "Apply the advice"}
          </Button>
        )}
      </Card>
      {GROUPS.map(([type, title, description]) => {
        const own = items.filter((item) => item.type === type);
        return (
          own.length > 0 && (
            <Section key={type} flush className="overflow-hidden" {...{ title, description }}>
              <ul className="divide-y">
                {own.map((item) => (
                  <AdviceRow
                    key={item.key}
                    {...{ item, batch, articles }}
                    ticked={isTicked(item)}
                    disabled={working || !mayApply}
                    onTick={(now) => setChosen({ ...chosen, [item.key]: now })}
                  />
                ))}
              </ul>
            </Section>
          )
        );
      })}
    </>
  );
}
