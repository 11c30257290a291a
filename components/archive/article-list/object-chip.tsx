"use client";
import { keepPreviousData } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useDebounced } from "@/components/api/use-debounced";
import { Combobox } from "@/components/ui/combobox";
import { FilterChip } from "@/components/ui/filter-chip";
import { getObject, listObjects, type ObjectGroup } from "@/lib/api/objects";
import { idOfKey } from "@/lib/core/format/keys";

function ObjectSearch({
  group,
  onChoose,
}: {
  group: ObjectGroup;
  onChoose: (key: string) => void;
}): ReactNode {
  const [text, setText] = useState("");
  const q = useDebounced(text.trim());
  const { data, isFetching } = useApi(
    listObjects,
    { query: { group, q, limit: 30 } },
    { placeholderData: keepPreviousData },
  );
  const choices = (data?.objects ?? []).map(({ key, label, type, detail }) => ({
    value: key,
    label: label || idOfKey(key),
    detail: group === "authors" ? detail : type.replaceAll("_", " "),
  }));
  return (
    <Combobox
      label={`Search ${group}`}
      text={text}
      onTextChange={setText}
      choices={choices}
      onChoose={onChoose}
      loading={isFetching}
    />
  );
}

interface Props {
  label: string;
  /** Where to pick from. Without it, the chip shows only when a link has set it. */
  group?: ObjectGroup;
  value: string | undefined;
  onChange: (key: string | undefined) => void;
}

export function ObjectChip({ label, group, value, onChange }: Props): ReactNode {
  const chosen = useApi(getObject, { query: { key: value ?? "" } }, { enabled: !!value });
  return (
    <FilterChip
      label={label}
      value={value && (chosen.data?.label || idOfKey(value))}
      onClear={() => onChange(undefined)}
    >
      {group &&
        ((close) => (
          <ObjectSearch
            group={group}
            onChoose={(key) => {
              onChange(key);
              close();
            }}
          />
        ))}
    </FilterChip>
  );
}
