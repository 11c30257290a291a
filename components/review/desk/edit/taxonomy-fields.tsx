"use client";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { typeName } from "@/components/archive/picker/groups";
import { ObjectPicker } from "@/components/archive/library/object-picker";
import { Button } from "@/components/ui/button";
import type { DraftOf } from "@/lib/api/edits";
import { taxonomyKey } from "@/lib/core/format/keys";
import { TAXONOMY_TYPES } from "@/lib/core/format/vocabulary";
import { Chip } from "./chip";
import type { FieldsProps } from "./draft-fields";
import { labelOf } from "./drafts";
import { newId } from "./new-id";

export function TaxonomyFields({
  draft,
  onChange,
  labels,
  onLabel,
}: FieldsProps<DraftOf<"taxonomies">>): ReactNode {
  const { taxonomies } = draft;
  const types = [...new Set([...TAXONOMY_TYPES, ...taxonomies.map(({ type }) => type)])];
  function add(type: string, id: string, label: string, newName?: string): void {
    onLabel(taxonomyKey(type, id), label);
    onChange({ ...draft, taxonomies: [...taxonomies, { type, id, newName }] });
  }
  return (
    <div className="divide-y">
      {types.map((type, row) => {
        const name = typeName(type);
        return (
          <div key={type} role="group" aria-label={name} className="flex gap-3 py-2">
            <span className="w-20 shrink-0 truncate text-sm leading-7 text-muted">{name}</span>
            <div className="flex min-w-0 flex-1 flex-wrap gap-1.5">
              {taxonomies.map(
                (entry, index) =>
                  entry.type === type && (
                    <Chip
                      key={index}
                      label={labelOf(labels, taxonomyKey(type, entry.id))}
                      onRemove={() => onChange({ ...draft, taxonomies: taxonomies.toSpliced(index, 1) })}
                    />
                  ),
              )}
              {row < TAXONOMY_TYPES.length && (
                <ObjectPicker
                  group="taxonomies"
                  type={type}
                  label={`Find a ${name.toLowerCase()}`}
                  except={taxonomies.map((entry) => taxonomyKey(entry.type, entry.id))}
                  trigger={
                    <Button
                      data-first={row === 0 || undefined}
                      size="sm"
                      variant="ghost"
                      icon={Plus}
                      aria-label={`Add a ${name.toLowerCase()}`}
                    >
                      Add
                    </Button>
                  }
                  onPick={({ id, label }) => add(type, id, label)}
                  onCreate={(newName) => add(type, newId(), newName, newName)}
                />
              )}
            </div>
          </div>
        );
      })}
    </div>
  );
}
