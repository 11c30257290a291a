"use client";
import { keepPreviousData } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useDebounced } from "@/components/api/use-debounced";
import { Combobox, type Choice } from "@/components/ui/combobox";
import { Popover } from "@/components/ui/popover";
import { listObjects, type ObjectGroup, type ObjectRow } from "@/lib/api/objects";
import { fold } from "@/lib/core/format/keys";
import { usesInWords } from "@/components/archive/picker/groups";
import { Thumbnail } from "@/components/archive/picker/thumbnail";

interface Props {
  group: ObjectGroup;
  type?: string;
  label: string;
  /** The keys that are not on offer. */
  except: string[];
  onPick: (object: ObjectRow) => void;
  /** Offers to create what was typed, when nothing has that name. */
  onCreate?: (name: string) => void;
}

const CREATE = "create";

function Results({ group, type, label, except, onPick, onCreate }: Props): ReactNode {
  const [text, setText] = useState("");
  const name = text.trim();
  const q = useDebounced(name, 120);
  const found = useApi(
    listObjects,
    { query: { group, type, q, limit: 20 } },
    { placeholderData: keepPreviousData },
  );
  const current = q === name && !found.isPlaceholderData && found.data !== undefined;
  const objects = found.data?.objects ?? [];
  // Results for earlier text are narrowed at once, so that a quick Enter cannot pick one that no longer matches.
  const offered = objects.filter(
    (object) =>
      !object.mergedInto &&
      !except.includes(object.key) &&
      (current || fold(object.label).includes(fold(name))),
  );
  const choices: Choice[] = offered.map((object) => ({
    value: object.key,
    label: object.label,
    detail: usesInWords(object),
    thumbnail: group === "media" && <Thumbnail type={object.type} picture={object.picture} />,
  }));
  if (onCreate && current && name && !objects.some((object) => fold(object.label) === fold(name))) {
    choices.push({ value: CREATE, label: `Create “${name}”`, icon: Plus });
  }
  function choose(value: string): void {
    const object = offered.find(({ key }) => key === value);
    if (object) onPick(object);
    else onCreate?.(name);
  }
  return (
    <Combobox
      label={label}
      text={text}
      onTextChange={setText}
      choices={choices}
      onChoose={choose}
      loading={!current}
    />
  );
}

export function ObjectPicker({
  trigger,
  onPick,
  onCreate,
  ...props
}: Props & { trigger: ReactElement }): ReactNode {
  const [open, setOpen] = useState(false);
  const closing =
    <Value,>(then: (value: Value) => void) =>
    (value: Value): void => {
      setOpen(false);
      then(value);
    };
  return (
    <Popover trigger={trigger} label={props.label} open={open} onOpenChange={setOpen} className="w-80">
      <Results {...props} onPick={closing(onPick)} onCreate={onCreate && closing(onCreate)} />
    </Popover>
  );
}
