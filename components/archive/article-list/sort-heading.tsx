import { ArrowDown, ArrowUp, ChevronsUpDown } from "lucide-react";
import type { ReactNode } from "react";
import { Th } from "@/components/ui/table";
import type { ListSort } from "@/lib/api/documents";

export const SORT_NAMES: Record<ListSort, string> = {
  "-published": "Newest first",
  published: "Oldest first",
  title: "Title, A to Z",
  "-title": "Title, Z to A",
};

interface Props {
  label: string;
  /** What the first and the second press give. The third goes back to the order of the upload. */
  sorts: [ListSort, ListSort];
  sort: ListSort | undefined;
  onSort: (sort: ListSort | undefined) => void;
  className?: string;
}

export function SortHeading({ label, sorts, sort, onSort, className }: Props): ReactNode {
  const step = sort ? sorts.indexOf(sort) : -1;
  const next = sorts[step + 1];
  const direction = step < 0 ? undefined : sort?.startsWith("-") ? "descending" : "ascending";
  const Icon = direction ? { ascending: ArrowUp, descending: ArrowDown }[direction] : ChevronsUpDown;
  return (
    <Th aria-sort={direction} className={className}>
      <button
        type="button"
        title={next ? SORT_NAMES[next] : "As uploaded"}
        onClick={() => onSort(next)}
        className="-m-1 inline-flex items-center gap-1 rounded-sm p-1 hover:text-ink"
      >
        <span className={direction && "text-ink"}>{label}</span>
        <Icon className={direction ? "size-3.5 text-accent" : "size-3.5 text-faint"} />
      </button>
    </Th>
  );
}
