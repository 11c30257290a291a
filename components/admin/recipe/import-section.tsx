import { Upload } from "lucide-react";
import { useRef, useState, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { errorMessage } from "@/components/ui/error-message";
import { Notice } from "@/components/ui/notice";
import { importRecipe, previewRecipe, RECIPE_LIMIT, type RecipePlan } from "@/lib/api/recipe";
import { EntryGroups } from "./entry-groups";

const count = (number: number, one: string, many: string): string =>
  `${number.toLocaleString("en")} ${number === 1 ? one : many}`;

function PlanNotice({ name, plan }: { name: string; plan: RecipePlan }): ReactNode {
  const { changes, kept, batches, approved } = plan;
  if (changes.length === 0)
    return <Notice tone="success">This Galley already has everything in {name}.</Notice>;
  return (
    <Notice
      tone={approved > 0 ? "warning" : "accent"}
      title={`${name} would make ${count(changes.length, "change", "changes")}`}
    >
      Nothing has changed yet. The changes will apply to{" "}
      {batches > 0 && `${count(batches, "batch", "batches")} in review and to `}every later upload.
      {approved > 0 &&
        ` ${count(approved, "article is", "articles are")} approved, and an approval lapses if its article changes.`}
      {kept.length > 0 &&
        ` ${count(kept.length, "decision that the recipe does not name stays", "decisions that the recipe does not name stay")} in force.`}
    </Notice>
  );
}

export function ImportSection(): ReactNode {
  const mayImport = useMay("administer");
  const picker = useRef<HTMLInputElement>(null);
  const [chosen, setChosen] = useState<{ name: string; text?: string }>();
  const preview = useApiMutation(previewRecipe, { invalidates: [], onError: () => {} });
  const apply = useApiMutation(importRecipe, {
    success: ({ changes }) => `Imported ${count(changes.length, "change", "changes")}`,
    onSuccess: () => setChosen(undefined),
  });

  async function choose(file: File): Promise<void> {
    const text = file.size > RECIPE_LIMIT ? undefined : await file.text();
    setChosen({ name: file.name, text });
    if (text !== undefined) preview.mutate({ body: { text } });
  }

  const text = chosen?.text;
  const plan = text === undefined ? undefined : preview.data;
  const fault =
    text === undefined
      ? "It is larger than 8 MB, so it is not a recipe."
      : preview.error && errorMessage(preview.error);
  const footer = text !== undefined && plan && plan.changes.length > 0 && (
    <>
      {!mayImport && <p className="mr-auto text-sm text-muted">Only an admin can import a recipe.</p>}
      <Button onClick={() => setChosen(undefined)}>Cancel</Button>
      <Button
        variant="primary"
        disabled={!mayImport}
        loading={apply.isPending}
        onClick={() =>
          apply.mutate(
            { body: { text, digest: plan.digest } },
            { onError: () => preview.mutate({ body: { text } }) },
          )
        }
      >
        Import {count(plan.changes.length, "change", "changes")}
      </Button>
    </>
  );

  return (
    <Section
      title="Import a recipe"
      description="Bring in the decisions of a rehearsal or of another Galley."
      flush
      footer={footer}
      actions={
        <Button icon={Upload} loading={preview.isPending} onClick={() => picker.current?.click()}>
          {chosen ? "Choose another file" : "Choose a file"}
        </Button>
      }
    >
      <input
        ref={picker}
        hidden
        type="file"
        accept=".json,application/json"
        aria-label="Recipe file"
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void choose(file);
          // Otherwise the browser ignores the same file when it is chosen again after an edit.
          target.value = "";
        }}
      />
      <div aria-live="polite" className="p-4">
        {chosen && fault ? (
          <Notice tone="danger" title={chosen.name}>
            {fault}
          </Notice>
        ) : chosen && plan ? (
          <PlanNotice name={chosen.name} plan={plan} />
        ) : (
          <p className="text-sm text-muted">
            You see every change before it is made. An import adds and changes decisions, and removes none.
          </p>
        )}
      </div>
      {plan && <EntryGroups entries={plan.changes} open />}
    </Section>
  );
}
