"use client";
import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { z } from "zod";
import { useApi } from "@/components/api/use-api";
import { useUrlState } from "@/components/api/use-url-state";
import { Section } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { QueryState } from "@/components/ui/query-state";
import { SearchInput } from "@/components/ui/search-input";
import { Segmented } from "@/components/ui/segmented";
import { LEVELS } from "@/components/ui/status-badges";
import { listRules } from "@/lib/api/causes";
import { Level } from "@/lib/api/findings";
import { fold } from "@/lib/core/format/keys";
import { RuleRow } from "./rule-row";

const View = z.object({ q: z.string(), level: Level, rule: z.string() });

const MEANINGS: Record<Level, string> = {
  error: "The article cannot be approved until it is fixed. Errors cannot be lowered or muted.",
  warning: "Probably wrong. A person decides.",
  gap: "The source has it, and the format or the target has no place for it.",
  note: "Worth knowing, and hidden unless asked for.",
};

export function RuleSettings(): ReactNode {
  const [{ q = "", level: only, rule: open }, setView] = useUrlState(View);
  const query = useApi(listRules, {});
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-2">
        <Segmented
          label="Level"
          value={only ?? "all"}
          onChange={(next) => setView({ level: next === "all" ? undefined : next })}
          options={[
            { value: "all" as const, label: "All" },
            ...Level.options.map((value) => ({ value, label: `${LEVELS[value].label}s` })),
          ]}
        />
        <SearchInput
          label="Search the rules"
          value={q}
          onChange={(next) => setView({ q: next })}
          className="w-full sm:w-72"
        />
      </div>
      <QueryState query={query}>
        {({ rules }) => {
          const matching = rules.filter(
            ({ id, title, help, level }) =>
              level === (only ?? level) && fold(`${id} ${title} ${help}`).includes(fold(q)),
          );
          if (matching.length === 0) return <EmptyState icon={SearchX} title="No rule matches" />;
          return Level.options.map((level) => {
            const group = matching.filter((rule) => rule.level === level);
            return (
              group.length > 0 && (
                <Section
                  key={level}
                  flush
                  title={`${LEVELS[level].label}s`}
                  description={MEANINGS[level]}
                  className="overflow-hidden"
                >
                  <ul className="divide-y">
                    {group.map((rule) => (
                      <RuleRow
                        key={rule.id}
                        rule={rule}
                        open={rule.id === open}
                        onToggle={() => setView({ rule: rule.id === open ? undefined : rule.id })}
                      />
                    ))}
                  </ul>
                </Section>
              )
            );
          });
        }}
      </QueryState>
    </>
  );
}
