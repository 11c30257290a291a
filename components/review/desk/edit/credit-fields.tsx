"use client";
import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { ObjectPicker } from "@/components/archive/library/object-picker";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Textarea } from "@/components/ui/input";
import type { DraftOf } from "@/lib/api/edits";
import { authorKey } from "@/lib/core/format/keys";
import { Chip } from "./chip";
import type { FieldsProps } from "./draft-fields";
import { labelOf } from "./drafts";

type Props = FieldsProps<DraftOf<"quote" | "caption">> & { label: string };

export function CreditFields({ label, draft, onChange, labels, onLabel }: Props): ReactNode {
  const [initial] = useState(draft.author_names.join("\n"));
  return (
    <>
      <Field label={label} hint="One name to a line.">
        <Textarea
          rows={2}
          defaultValue={initial}
          onChange={({ target }) =>
            onChange({
              ...draft,
              author_names: target.value
                .split("\n")
                .map((name) => name.trim())
                .filter(Boolean),
            })
          }
        />
      </Field>
      {draft.kind === "caption" && (
        <div className="flex flex-wrap gap-1.5">
          {draft.author_ids.map((id, index) => (
            <Chip
              key={index}
              label={labelOf(labels, authorKey(id))}
              onRemove={() => onChange({ ...draft, author_ids: draft.author_ids.toSpliced(index, 1) })}
            />
          ))}
          <ObjectPicker
            group="authors"
            label="Find an author"
            except={draft.author_ids.map(authorKey)}
            trigger={
              <Button size="sm" icon={Plus}>
                Credit an author
              </Button>
            }
            onPick={({ key, id, label: name }) => {
              onLabel(key, name);
              onChange({ ...draft, author_ids: [...draft.author_ids, id] });
            }}
          />
        </div>
      )}
    </>
  );
}
