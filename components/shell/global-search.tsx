"use client";
import { keepPreviousData } from "@tanstack/react-query";
import { FileText, Layers, Search } from "lucide-react";
import { useRouter } from "next/navigation";
import { Dialog } from "radix-ui";
import { useEffect, useState, type ReactNode } from "react";
import { href } from "@/components/api/search";
import { useApi } from "@/components/api/use-api";
import { useDebounced } from "@/components/api/use-debounced";
import { documentTitle } from "@/components/preview/document-title";
import { useSiteDay } from "@/components/preview/use-site-day";
import { Combobox, type Choice } from "@/components/ui/combobox";
import { formatNumber } from "@/components/ui/format";
import { Kbd } from "@/components/ui/kbd";
import { listBatches } from "@/lib/api/batches";
import { listDocuments } from "@/lib/api/documents";
import { fold } from "@/lib/core/format/keys";
import { DESTINATIONS } from "./destinations";
import { MatchLine } from "./match-line";

function Results({ onChoose }: { onChoose: (address: string) => void }): ReactNode {
  const [text, setText] = useState("");
  const formatDay = useSiteDay();
  const typed = text.trim();
  const q = useDebounced(typed);
  const found = useApi(
    listDocuments,
    { query: { q, limit: 8 } },
    { enabled: q !== "", placeholderData: keepPreviousData },
  );
  const batches = useApi(listBatches, {}).data?.batches ?? [];

  const places: Choice[] = [
    ...DESTINATIONS.flat().map(({ href, ...page }) => ({ ...page, value: href, detail: "Go to" })),
    ...batches.map(({ id, name }) => ({
      value: `/batches/${id}`,
      label: name,
      icon: Layers,
      detail: "Batch",
    })),
  ];
  const { documents = [], total = 0, totalIsExact = true, searchPending = false } = found.data ?? {};
  const counted = `${totalIsExact ? "" : "More than "}${formatNumber(total)}`;
  const articles: Choice[] = [
    {
      value: href("/articles", { q: typed }),
      label: `All articles that match “${typed}”`,
      icon: Search,
      detail: found.isError ? "The search failed" : found.data && (total === 0 ? "None" : counted),
      note: searchPending && (
        <span className="block text-xs text-muted">Some are still being indexed, and may be missing.</span>
      ),
    },
    ...documents.map((row) => {
      const match = row.matches?.find(({ kind }) => kind !== "title");
      return {
        value: href(`/articles/${row.id}`, { q }),
        label: documentTitle(row),
        icon: FileText,
        detail: row.publishedAt && formatDay(row.publishedAt),
        note: match && <MatchLine match={match} className="block truncate" />,
      };
    }),
  ];
  const matching = places.filter(({ label }) => fold(label).includes(fold(typed)));
  return (
    <Combobox
      large
      label="Search words, “phrases”, bylines, addresses and batches"
      text={text}
      onTextChange={setText}
      choices={typed ? [...matching.slice(0, 4), ...articles] : matching.slice(0, 14)}
      onChoose={onChoose}
    />
  );
}

function asksForSearch(event: KeyboardEvent): boolean {
  if (event.ctrlKey || event.metaKey) return event.key === "k";
  const busy = "input, textarea, select, [contenteditable], [role=dialog]";
  return event.key === "/" && !(event.target instanceof Element && event.target.closest(busy));
}

export function GlobalSearch(): ReactNode {
  const router = useRouter();
  const [open, setOpen] = useState(false);
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (!asksForSearch(event)) return;
      event.preventDefault();
      setOpen(true);
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, []);

  return (
    <Dialog.Root open={open} onOpenChange={setOpen}>
      <Dialog.Trigger className="button h-8 gap-2 px-2 font-normal text-muted hover:bg-hover hover:text-ink">
        <Search />
        <span className="max-sm:sr-only">Search the archive</span>
        <span aria-hidden className="max-sm:hidden">
          <Kbd>/</Kbd>
        </span>
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-50 grid items-start justify-items-center bg-black/45 p-3 sm:pt-[12vh]">
          <Dialog.Content
            aria-describedby={undefined}
            className="floating w-full max-w-2xl min-w-0 rounded-xl"
          >
            <Dialog.Title className="sr-only">Search</Dialog.Title>
            <Results
              onChoose={(address) => {
                setOpen(false);
                router.push(address);
              }}
            />
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
