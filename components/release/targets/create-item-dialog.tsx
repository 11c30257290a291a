"use client";
import { useId, useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiForm } from "@/components/api/use-api-form";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { createCatalogueItem, listCatalogueItems, type CatalogueMatch } from "@/lib/api/catalogue";
import type { Target } from "@/lib/api/targets";
import type { TagContext } from "@/lib/grafly/catalogue/item";
import { KIND_WORDS } from "./catalogue-words";

interface Props {
  target: Target;
  match: CatalogueMatch;
  contexts: TagContext[];
  onClose: () => void;
}

export function CreateItemDialog({
  target,
  match: { key, kind, name },
  contexts,
  onClose,
}: Props): ReactNode {
  const params = { id: target.id };
  const listId = useId();
  const [parent, setParent] = useState("");
  const [context, setContext] = useState("");
  const categories = useApi(
    listCatalogueItems,
    { params, query: { kind } },
    { enabled: kind === "category" },
  );
  const create = useApiForm(createCatalogueItem, {
    success: `“${name}” is on ${target.name}.`,
    onSuccess: onClose,
  });

  return (
    <ConfirmDialog
      title={`Create the ${KIND_WORDS[kind].toLowerCase()} “${name}”?`}
      description={`It is added to ${target.name} now. Graf.ly has no undo.`}
      confirmLabel="Create"
      validation={create}
      loading={create.isPending}
      onClose={onClose}
      onConfirm={() =>
        create.submit({ params, body: { key, parent: parent || undefined, context: context || undefined } })
      }
    >
      {kind === "category" && (
        <Field name="parent" label="Beneath">
          <Select
            value={parent}
            onChange={setParent}
            options={[
              { value: "", label: "Nothing: a top category" },
              ...(categories.data?.items.map((item) => ({
                value: item.id,
                label: item.parent ? `${item.parent} › ${item.name}` : item.name,
              })) ?? []),
            ]}
          />
        </Field>
      )}
      {kind === "system_tag" && (
        <Field
          name="context"
          label="Context"
          hint="Where the tag applies. Choose a name, or type the id of a context that no system tag has yet, such as posts_body."
        >
          <Input
            required
            list={listId}
            value={context}
            onChange={(event) => setContext(event.target.value)}
          />
          <datalist id={listId}>
            {contexts.map((known) => (
              <option key={known.id} value={known.name} />
            ))}
          </datalist>
        </Field>
      )}
    </ConfirmDialog>
  );
}
