import type { ReactNode } from "react";
import { Select } from "@/components/ui/select";
import { Placement, type Region } from "@/lib/api/appearance";

const PARTS: Record<keyof Placement, string> = {
  sections: "Category and labels",
  byline: "Byline",
  dates: "Dates",
  tags: "Tags",
  authors: "Author cards",
  related: "Related items",
};

const PLACES: { value: Region; label: string }[] = [
  { value: "above", label: "Above the title" },
  { value: "header", label: "Below the title" },
  { value: "side", label: "Beside the text" },
  { value: "footer", label: "After the text" },
  { value: "hidden", label: "Not shown" },
];

export function PlacementFields({
  value,
  onChange,
}: {
  value: Placement;
  onChange: (value: Placement) => void;
}): ReactNode {
  return (
    <fieldset className="flex flex-col gap-1.5">
      <legend className="mb-1.5 text-sm font-medium">Where metadata sits</legend>
      {Placement.keyof().options.map((part) => (
        <div key={part} className="grid grid-cols-2 items-center gap-3 text-sm text-muted">
          <label htmlFor={`place-${part}`}>{PARTS[part]}</label>
          <Select
            id={`place-${part}`}
            options={PLACES}
            value={value[part]}
            onChange={(place) => onChange({ ...value, [part]: place })}
          />
        </div>
      ))}
    </fieldset>
  );
}
