"use client";
import { ArrowUp, Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { ObjectPicker } from "@/components/archive/library/object-picker";
import { Avatar } from "@/components/ui/avatar";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import type { BylineEntry, DraftOf } from "@/lib/api/edits";
import { authorKey } from "@/lib/core/format/keys";
import type { FieldsProps } from "./draft-fields";
import { labelOf } from "./drafts";
import { newId } from "./new-id";

const DETAILS = [
  ["role", "Role at the time"],
  ["location", "Location"],
  ["contribution", "Contribution"],
] as const;

export function BylineFields({
  draft,
  onChange,
  labels,
  onLabel,
}: FieldsProps<DraftOf<"byline">>): ReactNode {
  const { authors } = draft;
  const set = (next: BylineEntry[]): void => onChange({ ...draft, authors: next });
  function add(id: string, label: string, newName?: string): void {
    onLabel(authorKey(id), label);
    set([...authors, { id, role: "", location: "", contribution: "", newName }]);
  }
  return (
    <>
      {authors.length === 0 && <p className="text-sm text-muted">This article has no byline.</p>}
      {authors.map((author, index) => {
        const name = labelOf(labels, authorKey(author.id));
        const others = authors.toSpliced(index, 1);
        return (
          <div key={index} role="group" aria-label={name} className="rounded-lg border p-3">
            <div className="mb-2 flex items-center gap-2">
              <Avatar name={name} />
              <span className="min-w-0 flex-1 truncate font-medium">{name}</span>
              {index > 0 && (
                <Button
                  size="sm"
                  variant="ghost"
                  icon={ArrowUp}
                  aria-label={`Move ${name} up`}
                  onClick={() => set(others.toSpliced(index - 1, 0, author))}
                />
              )}
              <Button
                size="sm"
                variant="ghost"
                icon={X}
                aria-label={`Remove ${name}`}
                onClick={() => set(others)}
              />
            </div>
            <div className="grid gap-2 sm:grid-cols-3">
              {DETAILS.map(([field, label]) => (
                <Field
                  key={field}
                  label={<span className="text-xs font-normal text-muted">{label}</span>}
                  className="gap-0.5!"
                >
                  <Input
                    value={author[field]}
                    onChange={({ target }) => set(authors.with(index, { ...author, [field]: target.value }))}
                  />
                </Field>
              ))}
            </div>
          </div>
        );
      })}
      <ObjectPicker
        group="authors"
        label="Find an author"
        except={authors.map(({ id }) => authorKey(id))}
        trigger={
          <Button data-first icon={Plus} className="self-start">
            Add an author
          </Button>
        }
        onPick={({ id, label }) => add(id, label)}
        onCreate={(name) => add(newId(), name, name)}
      />
    </>
  );
}
