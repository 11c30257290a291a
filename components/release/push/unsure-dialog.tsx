"use client";
import { useId, useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiForm } from "@/components/api/use-api-form";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { Checkbox } from "@/components/ui/checkbox";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { confirmUnsure, lookUpUnsure, resendUnsure } from "@/lib/api/proof";
import type { Problem } from "@/lib/api/push";
import type { Target } from "@/lib/api/targets";

type Answer = { kind: "listed" | "typed"; graflyId: string } | { kind: "absent" };

interface ChoiceProps {
  group: string;
  chosen: boolean;
  onChoose: () => void;
  label: ReactNode;
  hint: ReactNode;
}

function Choice({ group, chosen, onChoose, label, hint }: ChoiceProps): ReactNode {
  return (
    <label className="flex cursor-pointer items-start gap-2.5 rounded-lg border px-3 py-2.5 text-sm has-checked:border-accent">
      <input type="radio" name={group} className="mt-1 accent-accent" checked={chosen} onChange={onChoose} />
      <span className="min-w-0 wrap-anywhere">
        <span className="block font-medium">{label}</span>
        <span className="block text-muted">{hint}</span>
      </span>
    </label>
  );
}

interface Props {
  target: Target;
  problem: Problem;
  onClose: () => void;
}

/** Shows what the target has under an unsure article's id, and takes the lead's word on whether it is there. */
export function UnsureDialog({ target, problem: { articleId, title, message }, onClose }: Props): ReactNode {
  const params = { id: useBatch().id };
  const article = { target: target.id, articleId };
  const group = useId();
  const [answer, setAnswer] = useState<Answer | null>(null);
  const found = useApi(lookUpUnsure, { params, query: article }, { retry: false });
  const confirm = useApiForm(confirmUnsure, { success: "It counts as delivered.", onSuccess: onClose });
  const resend = useApiMutation(resendUnsure, { onSuccess: onClose });
  const candidates = found.data?.candidates ?? [];
  const gallery = candidates.find(({ isPost }) => !isPost);

  function submit(): void {
    if (answer?.kind === "absent")
      resend.mutate({ params, body: { target: target.id, articleIds: [articleId] } });
    else if (answer) confirm.submit({ params, body: { ...article, graflyId: answer.graflyId } });
  }

  return (
    <ConfirmDialog
      size="md"
      title={`Is “${title || articleId}” on ${target.name}?`}
      description={`Look for it in Graf.ly before you answer. ${message}`}
      confirmLabel={answer?.kind === "absent" ? "Send it" : "Count it as delivered"}
      danger={answer?.kind === "absent"}
      disabled={answer === null}
      validation={confirm}
      loading={confirm.isPending || resend.isPending}
      onClose={onClose}
      onConfirm={submit}
    >
      <div role="status" className="text-sm text-muted empty:hidden">
        {found.isPending && `Asking ${target.name} what it has…`}
        {found.error && <Notice tone="warning">{found.error.message}</Notice>}
        {found.data?.externalId &&
          candidates.length === 0 &&
          `It lists nothing under the id ${found.data.externalId}.`}
        {gallery && `The gallery “${gallery.title}” has the same id. A gallery cannot be this article.`}
      </div>
      <div role="radiogroup" aria-label="Your answer" className="flex flex-col gap-2">
        {candidates
          .filter(({ isPost }) => isPost)
          .map(({ graflyId, title: theirs }) => (
            <Choice
              key={graflyId}
              group={group}
              chosen={answer?.kind === "listed" && answer.graflyId === graflyId}
              onChoose={() => setAnswer({ kind: "listed", graflyId })}
              label={`Yes, it is “${theirs}”`}
              hint={`Graf.ly id ${graflyId}. The redirect will lead to this article.`}
            />
          ))}
        <Choice
          group={group}
          chosen={answer?.kind === "typed"}
          onChoose={() => setAnswer({ kind: "typed", graflyId: "" })}
          label="Yes, I found it in Graf.ly myself"
          hint="Give the id that it has there."
        />
        <Choice
          group={group}
          chosen={answer?.kind === "absent"}
          onChoose={() => setAnswer({ kind: "absent" })}
          label="No, it is not there"
          hint={`Galley sends it, with whatever else ${target.name} lacks from this batch. If it is there after all, it will exist twice.`}
        />
      </div>
      {answer?.kind === "typed" && (
        <Field name="graflyId" label="Its id in Graf.ly">
          <Input
            required
            spellCheck={false}
            value={answer.graflyId}
            onChange={(event) => setAnswer({ kind: "typed", graflyId: event.target.value })}
          />
        </Field>
      )}
    </ConfirmDialog>
  );
}

/** For many unsure articles with one cause, such as all the hidden ones after a restore. */
export function AllUnsureDialog({ target, onClose }: Omit<Props, "problem">): ReactNode {
  const params = { id: useBatch().id };
  const [looked, setLooked] = useState(false);
  const resend = useApiMutation(resendUnsure, { onSuccess: onClose });
  return (
    <ConfirmDialog
      danger
      title="Send all the unsure articles?"
      description={`Each that is on ${target.name} after all will exist twice, and Galley cannot delete it.`}
      confirmLabel="Send them"
      disabled={!looked}
      loading={resend.isPending}
      onClose={onClose}
      onConfirm={() => resend.mutate({ params, body: { target: target.id } })}
    >
      <Checkbox
        checked={looked}
        onChange={setLooked}
        label="I have looked in Graf.ly, and none of them is there"
      />
    </ConfirmDialog>
  );
}
