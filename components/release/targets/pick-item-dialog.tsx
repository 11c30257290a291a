"use client";
import { keepPreviousData } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useDebounced } from "@/components/api/use-debounced";
import { Combobox } from "@/components/ui/combobox";
import { Dialog } from "@/components/ui/dialog";
import { listCatalogueItems, type CatalogueMatch } from "@/lib/api/catalogue";
import type { Target } from "@/lib/api/targets";
import { fold } from "@/lib/core/format/keys";
import { detailOf } from "./catalogue-words";

interface Props {
  target: Target;
  match: CatalogueMatch;
  onChoose: (itemId: string) => void;
  onClose: () => void;
}

export function PickItemDialog({ target, match: { kind, name }, onChoose, onClose }: Props): ReactNode {
  const [text, setText] = useState("");
  const query = { kind, q: useDebounced(text) };
  const found = useApi(
    listCatalogueItems,
    { params: { id: target.id }, query },
    { placeholderData: keepPreviousData },
  );
  // Results for earlier text are narrowed at once, so that a quick Enter cannot match the wrong item.
  const current = query.q === text && !found.isPlaceholderData;
  const items = (found.data?.items ?? []).filter((item) => current || fold(item.name).includes(fold(text)));
  return (
    <Dialog title={`Match “${name}”`} onClose={onClose}>
      <div className="rounded-lg border">
        <Combobox
          label={`Search ${target.name}`}
          text={text}
          onTextChange={setText}
          loading={found.isFetching || !current}
          choices={items.map((item) => ({ value: item.id, label: item.name, detail: detailOf(item) }))}
          onChoose={onChoose}
        />
      </div>
    </Dialog>
  );
}
