import clsx from "clsx";
import { Check } from "lucide-react";
import type { ReactNode } from "react";
import type { Batch } from "@/lib/api/batches";
import { stepOf, STEPS } from "@/components/archive/batch-state/flow";

export function FlowSteps({ batch }: { batch: Batch }): ReactNode {
  const reached = stepOf(batch);
  return (
    <ol aria-label="Steps" className="flex items-center gap-2 border-b px-4 py-3 text-sm">
      {STEPS.map((step, index) => (
        <li
          key={step}
          aria-current={index === reached ? "step" : undefined}
          className={clsx(
            "flex grow items-center gap-2 not-last:after:h-px not-last:after:flex-1 last:grow-0",
            index < reached ? "after:bg-success-fill/60" : "after:bg-line",
            index === reached ? "font-semibold" : "text-muted",
          )}
        >
          <span
            className={clsx(
              "flex size-5 shrink-0 items-center justify-center rounded-full text-[0.6875rem] font-semibold",
              index < reached && "bg-success-soft text-success",
              index === reached && "bg-accent text-on-accent",
              index > reached && "border border-line-strong",
            )}
          >
            {index < reached ? <Check role="img" aria-label="Done" className="size-3 stroke-3" /> : index + 1}
          </span>
          <span className={clsx(index !== reached && "max-sm:sr-only")}>{step}</span>
        </li>
      ))}
    </ol>
  );
}
