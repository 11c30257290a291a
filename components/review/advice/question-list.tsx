import { ChevronRight } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { causeHref } from "@/components/shell/links";
import { Section } from "@/components/ui/card";
import { plural } from "@/components/ui/format";
import { LevelBadge } from "@/components/ui/status-badges";
import type { Question } from "@/lib/api/advice";

const SHOWN = 25;

interface Props {
  questions: Question[];
  batch: string | undefined;
  /** There is advice still to apply. */
  early: boolean;
}

export function QuestionList({ questions, batch, early }: Props): ReactNode {
  const description = `Galley will not guess, or hide a loss.${early ? " The advice may still clear some of these." : ""}`;
  return (
    <Section flush title="Questions for a person" description={description}>
      <ul className="divide-y">
        {questions.slice(0, SHOWN).map(({ cause, title, level, help, documents }, index) => (
          <li key={cause}>
            <Link
              href={causeHref(cause, batch)}
              className="flex items-start gap-3 px-4 py-3 text-sm -outline-offset-2 hover:bg-hover/60"
            >
              <span className="w-20 shrink-0">
                <LevelBadge level={level} />
              </span>{" "}
              <span className="min-w-0 flex-1">
                <span className="block font-medium wrap-anywhere">{title}</span>{" "}
                {help !== questions[index - 1]?.help && (
                  <span className="block max-w-3xl text-muted">{help}</span>
                )}
              </span>{" "}
              <span className="shrink-0 tabular-nums">{plural(documents, "document")}</span>
              <ChevronRight className="mt-0.5 text-faint" />
            </Link>
          </li>
        ))}
        {questions.length > SHOWN && (
          <li className="px-4 py-3 text-sm">
            <Link href={batch ? `/batches/${batch}/causes` : "/causes"} className="link">
              See {plural(questions.length - SHOWN, "smaller one")} among the causes
            </Link>
          </li>
        )}
      </ul>
    </Section>
  );
}
