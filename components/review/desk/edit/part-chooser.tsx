"use client";
import { useMemo, useState, type ReactNode } from "react";
import { Combobox } from "@/components/ui/combobox";
import { Dialog } from "@/components/ui/dialog";
import type { Forms } from "@/lib/api/desk";
import type { Part } from "@/lib/api/edits";
import { fold } from "@/lib/core/format/keys";
import { editableParts, type EditablePart } from "./editable-parts";

interface Props {
  forms: Forms;
  /** The part with the selected finding, which is offered first. */
  first?: Part | null;
  onChoose: (part: Part) => void;
  onClose: () => void;
}

export function PartChooser({ forms, first, onChoose, onClose }: Props): ReactNode {
  const parts = useMemo(() => {
    const rank = ({ part }: EditablePart): number =>
      first && part.path === first.path && part.medium === first.medium ? 0 : 1;
    return editableParts(forms).sort((a, b) => rank(a) - rank(b));
  }, [forms, first]);
  const [text, setText] = useState("");
  const wanted = fold(text);
  const choices = parts
    .map(({ name, words }, index) => ({ name, words, value: String(index) }))
    .filter(({ name, words }) => fold(`${name}: ${words}`).includes(wanted))
    // "Dates" must lead to the dates, not to a title with "candidates" in it.
    .sort((a, b) => Number(fold(b.name).includes(wanted)) - Number(fold(a.name).includes(wanted)))
    .map(({ name, words, value }) => ({ value, label: words.slice(0, 200) || name, detail: words && name }));
  return (
    <Dialog title="What do you want to correct?" onClose={onClose}>
      <div className="rounded-lg border">
        <Combobox
          label="A part, or words from it"
          text={text}
          onTextChange={setText}
          choices={choices}
          onChoose={(value) => onChoose(parts[Number(value)]?.part ?? {})}
        />
      </div>
    </Dialog>
  );
}
