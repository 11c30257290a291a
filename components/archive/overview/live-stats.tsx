"use client";
import type { ReactNode } from "react";
import { href } from "@/components/api/search";
import { useApi } from "@/components/api/use-api";
import { LinkButton } from "@/components/ui/button";
import { formatNumber, plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { Stat } from "@/components/ui/stat";
import { getLiveSummary } from "@/lib/api/by-hand";

/** Counting a large ledger takes a moment, so it is not polled as often as the batches are. */
const useLiveTargets = () => useApi(getLiveSummary, {}, { refetchInterval: 10_000 }).data?.targets;

/** The default target, and every real Graf.ly that holds something. Each figure names its target. */
export function LiveStats({ failed }: { failed: number }): ReactNode {
  const targets = useLiveTargets();
  if (!targets) return <Stat label="Live" value="…" />;
  return targets
    .filter(({ isDefault, kind, articles }) => isDefault || (kind === "production" && articles > 0))
    .map(({ id, name, kind, isDefault, articles }) => {
      const noun = articles === 1 ? "article" : "articles";
      const note = { sandbox: "; readers see none", staging: ", on staging", production: "" }[kind];
      return (
        <Stat
          key={id}
          label={`${kind === "sandbox" ? "Rehearsed" : "Live"} on ${name}`}
          value={articles}
          hint={isDefault && failed > 0 ? `${noun}, and ${formatNumber(failed)} failed` : `${noun}${note}`}
        />
      );
    });
}

export function ByHandNotices(): ReactNode {
  return useLiveTargets()
    ?.filter(({ byHand, isDefault, kind }) => byHand > 0 && (isDefault || kind === "production"))
    .map(({ id, name, byHand, takedowns }) => (
      <Notice
        key={id}
        tone="warning"
        action={
          <LinkButton size="sm" href={href("/by-hand", { target: id })}>
            See the list
          </LinkButton>
        }
      >
        <strong className="font-semibold">
          {plural(byHand, "thing")} to do by hand on {name}.
        </strong>{" "}
        {takedowns > 0
          ? `${plural(takedowns, "excluded article is", "excluded articles are")} still there.`
          : "Corrections made after delivery do not reach it."}
      </Notice>
    ));
}
