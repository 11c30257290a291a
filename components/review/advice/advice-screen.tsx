"use client";
import { BookOpen, CircleCheck, Hourglass, Lock } from "lucide-react";
import type { ReactNode } from "react";
import { href } from "@/components/api/search";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { useAdvice } from "@/components/archive/batch-state/use-advice";
import { useLiveBatches } from "@/components/archive/batch-state/use-live";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { QueryState } from "@/components/ui/query-state";
import { AdviceList } from "./advice-list";
import { QuestionList } from "./question-list";

function NothingToApply({ batch, questions }: { batch?: string; questions: number }): ReactNode {
  const actions = (
    <>
      <LinkButton
        variant={questions > 0 ? "secondary" : "primary"}
        icon={BookOpen}
        href={href("/review", { batch, state: "pending" })}
      >
        Review the articles
      </LinkButton>
      <LinkButton href={batch ? `/batches/${batch}/fixes` : "/causes/fixes"}>See the fixes</LinkButton>
      <LinkButton href={href("/gaps", { batch })}>See the resolutions</LinkButton>
    </>
  );
  return questions > 0 ? (
    <Notice
      tone="success"
      title="Galley has no more advice"
      action={<div className="flex flex-wrap gap-2">{actions}</div>}
    >
      {plural(questions, "question")} {questions === 1 ? "is" : "are"} left for a person.
    </Notice>
  ) : (
    <Card>
      <EmptyState icon={CircleCheck} title="Galley has no more advice" action={actions}>
        Nothing is left to fix, settle or ask.
      </EmptyState>
    </Card>
  );
}

function AdviceScreen({ batch, busy }: { batch?: string; busy: boolean }): ReactNode {
  const query = useAdvice(batch, busy);
  return (
    <QueryState query={query}>
      {(advice) => {
        const { items, questions, needsSiteAddress, running } = advice;
        const toApply = running || items.some(({ declined }) => declined === null);
        const asked = questions.length > 0 && <QuestionList {...{ questions, batch }} early={toApply} />;
        return (
          <>
            {needsSiteAddress && (
              <Notice
                tone="warning"
                title="Galley does not know the legacy site’s address"
                action={<LinkButton href="/settings/checks">Set the address</LinkButton>}
              >
                Some links and pictures have relative addresses, and Galley never invents one. An admin can
                set it.
              </Notice>
            )}
            {!toApply && <NothingToApply batch={batch} questions={questions.length} />}
            {!toApply && asked}
            {(running || items.length > 0) && <AdviceList advice={advice} batch={batch} />}
            {toApply && asked}
          </>
        );
      }}
    </QueryState>
  );
}

export function BatchAdvice(): ReactNode {
  const { id, status, rechecking } = useBatch();
  if (status === "in_review") return <AdviceScreen batch={id} busy={rechecking > 0} />;
  return (
    <Card>
      {status === "ingesting" ? (
        <EmptyState icon={Hourglass} title="The upload is still being read">
          The advice appears here when Galley has seen every article.
        </EmptyState>
      ) : (
        <EmptyState icon={Lock} title="This batch is not in review">
          Galley advises only on articles that can still change.
        </EmptyState>
      )}
    </Card>
  );
}

export function ArchiveAdvice(): ReactNode {
  const batches = useLiveBatches().data?.batches ?? [];
  return (
    <AdviceScreen busy={batches.some(({ status, rechecking }) => status === "ingesting" || rechecking > 0)} />
  );
}
