import clsx from "clsx";
import { CircleCheck, CircleMinus, MousePointerClick, TriangleAlert, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { TEXT, type Tone } from "@/components/ui/tone";
import type { PartReport } from "@/lib/api/site-look";
import type { Corrections } from "@/lib/core/legacy-site/look/corrections";
import type { Part } from "@/lib/core/legacy-site/look/template";

export const PART_NAMES: Record<Part, string> = {
  title: "Title",
  alternateTitle: "Alternate title",
  description: "Description",
  hero: "Hero",
  byline: "Byline",
  published: "Date",
  updated: "Date of update",
  categories: "Categories",
  tags: "Tags",
  body: "Body",
};

function statusOf(
  { part, placed, found, of }: PartReport,
  corrections: Corrections,
): [string, LucideIcon, Tone] {
  if (corrections[part] === null) return ["Has no place", CircleMinus, "neutral"];
  if (placed && corrections[part]) return ["Corrected", MousePointerClick, "accent"];
  if (placed) return [`In ${found} of ${of} pages`, CircleCheck, "success"];
  return of > 0 ? ["Not found", TriangleAlert, "warning"] : ["In no article", CircleMinus, "neutral"];
}

interface Props {
  parts: PartReport[];
  corrections: Corrections;
  chosen: Part | undefined;
  onChoose: (part: Part | undefined) => void;
}

/** What was found of each part. Pressing one starts to correct it. */
export function PartList({ parts, corrections, chosen, onChoose }: Props): ReactNode {
  return (
    <ul aria-label="Parts" className="grid grid-cols-2 gap-2 sm:grid-cols-5">
      {parts.map((report) => {
        const { part } = report;
        const [words, Icon, tone] = statusOf(report, corrections);
        return (
          <li key={part}>
            <button
              type="button"
              aria-pressed={part === chosen}
              className="flex w-full cursor-pointer items-center gap-2 rounded-md border bg-surface px-2.5 py-1.5 text-left text-sm hover:bg-sunken aria-pressed:border-accent aria-pressed:ring-1 aria-pressed:ring-accent"
              onClick={() => onChoose(part === chosen ? undefined : part)}
            >
              <Icon className={clsx("shrink-0", TEXT[tone])} />
              <span className="min-w-0">
                <span className="block truncate font-medium">{PART_NAMES[part]}</span>{" "}
                <span className="block truncate text-xs text-muted">{words}</span>
              </span>
            </button>
          </li>
        );
      })}
    </ul>
  );
}
