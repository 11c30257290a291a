"use client";
import clsx from "clsx";
import { Check, ChevronRight, X } from "lucide-react";
import { useEffect, useRef, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Badge } from "@/components/ui/badge";
import { Select } from "@/components/ui/select";
import { LevelBadge, LEVELS } from "@/components/ui/status-badges";
import { setRuleLevel, type listRules } from "@/lib/api/causes";
import type { Reply } from "@/lib/api/endpoint";

type Rule = Reply<typeof listRules>["rules"][number];

function Examples({
  title,
  icon,
  examples,
}: {
  title: string;
  icon: ReactNode;
  examples: Rule["good"];
}): ReactNode {
  if (examples.length === 0) return null;
  return (
    <div className="flex min-w-0 flex-col gap-3">
      <h3 className="eyebrow flex items-center gap-1">
        {icon} {title}
      </h3>
      {examples.map((example) => (
        <div key={example.title}>
          <p className="mb-1">{example.title}</p>
          {example.text && (
            <pre className="rounded-md border bg-surface px-3 py-2 text-xs whitespace-pre-wrap wrap-anywhere">
              {example.text}
            </pre>
          )}
        </div>
      ))}
    </div>
  );
}

function RuleLevel({ rule: { id, title, level, setTo } }: { rule: Rule }): ReactNode {
  const set = useApiMutation(setRuleLevel, { success: "Saved. The archive is being checked again." });
  if (!useMay("administer") || level === "error") {
    return setTo === "muted" ? <Badge>Muted</Badge> : <LevelBadge level={setTo ?? level} />;
  }
  const levels = (["warning", "gap", "note"] as const).map((value) => ({
    value,
    label: `${LEVELS[value].label}${value === level ? " (default)" : ""}`,
  }));
  return (
    <Select
      aria-label={`Level of: ${title}`}
      className="w-40 shrink-0"
      value={(set.isPending ? set.variables.body.setTo : setTo) ?? level}
      options={[...levels, { value: "muted", label: "Muted" }]}
      onChange={(next) => set.mutate({ params: { id }, body: { setTo: next === level ? null : next } })}
    />
  );
}

export function RuleRow({
  rule,
  open,
  onToggle,
}: {
  rule: Rule;
  open: boolean;
  onToggle: () => void;
}): ReactNode {
  const row = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (open) row.current?.scrollIntoView({ block: "nearest" });
  }, [open]);
  return (
    <li ref={row} className="scroll-mt-14 text-sm">
      <div className="flex items-center gap-3 pr-4">
        <button
          type="button"
          aria-expanded={open}
          onClick={onToggle}
          className="flex min-h-12 min-w-0 flex-1 items-center gap-2 py-2 pl-4 text-left -outline-offset-2"
        >
          <ChevronRight className={clsx("text-faint transition-transform", open && "rotate-90")} />
          <span className="font-medium">{rule.title}</span>{" "}
          <code className="text-xs text-muted max-md:hidden">{rule.id}</code>{" "}
          {rule.setTo && (
            <Badge tone="accent" className="max-sm:hidden">
              Changed
            </Badge>
          )}
        </button>
        <RuleLevel rule={rule} />
      </div>
      {open && (
        <div className="grid gap-5 border-t bg-canvas p-4 md:grid-cols-2 md:pl-10">
          <p className="max-w-2xl md:col-span-2">{rule.help}</p>
          <Examples title="Flagged" icon={<X className="size-3.5 text-danger" />} examples={rule.bad} />
          <Examples title="Fine" icon={<Check className="size-3.5 text-success" />} examples={rule.good} />
        </div>
      )}
    </li>
  );
}
