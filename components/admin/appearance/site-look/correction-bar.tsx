import { MousePointerClick } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { Select } from "@/components/ui/select";
import { stepsTo, type Corrections } from "@/lib/core/legacy-site/look/corrections";
import { isBox, textIn, type Box, type Part } from "@/lib/core/legacy-site/look/template";
import type { Positions } from "./element-picker";
import { PART_NAMES } from "./part-list";

const MOST_CHOICES = 500;

/** The elements that have words or a picture of their own, for someone who uses no pointer. */
function choicesIn(box: Box, positions: Positions): { value: string; label: string }[] {
  const hasWords = box.children.some((piece) => typeof piece === "string" && piece.trim() !== "");
  const label = box.tag === "img" ? `Picture ${box.attributes.alt ?? ""}` : hasWords && textIn(box).trim();
  return [
    ...(label ? [{ value: positions.join(), label: label.replace(/\s+/g, " ").slice(0, 60) }] : []),
    ...box.children.filter(isBox).flatMap((child, position) => choicesIn(child, [...positions, position])),
  ];
}

interface Props {
  part: Part;
  root: Box;
  picked: Positions | undefined;
  onPick: (positions: Positions) => void;
  isCorrected: boolean;
  /** `undefined` takes a correction back. */
  onCorrect: (steps: Corrections[Part]) => void;
}

export function CorrectionBar({ part, root, picked, onPick, isCorrected, onCorrect }: Props): ReactNode {
  const choices = useMemo(() => choicesIn(root, []).slice(0, MOST_CHOICES), [root]);
  const value = choices.find((choice) => choice.value === picked?.join())?.value ?? "";
  const name = PART_NAMES[part].toLowerCase();
  return (
    <Notice
      tone="accent"
      icon={MousePointerClick}
      action={
        <div className="flex flex-wrap items-center gap-2">
          <Select
            aria-label="Element of the saved page"
            className="w-44"
            value={value}
            options={[
              { value: "", label: picked ? "The outlined box" : "Or choose it here", disabled: true },
              ...choices,
            ]}
            onChange={(positions) => onPick(positions.split(",").map(Number))}
          />
          <Button
            disabled={!picked || picked.length <= 2}
            onClick={() => picked && onPick(picked.slice(0, -1))}
          >
            Wider
          </Button>
          {part !== "body" && <Button onClick={() => onCorrect(null)}>It has no place</Button>}
          {isCorrected && <Button onClick={() => onCorrect(undefined)}>Undo the correction</Button>}
          <Button
            variant="primary"
            disabled={!picked}
            onClick={() => picked && onCorrect(stepsTo(root, picked))}
          >
            Use this place
          </Button>
        </div>
      }
    >
      Click on the {name} in the saved page.
      {part === "body" && " Then widen the outline until it holds all the text."}
    </Notice>
  );
}
