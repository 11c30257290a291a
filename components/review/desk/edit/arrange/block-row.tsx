"use client";
import clsx from "clsx";
import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { typeName } from "@/components/archive/picker/groups";
import { Thumbnail } from "@/components/archive/picker/thumbnail";
import { Button } from "@/components/ui/button";
import { Kbd } from "@/components/ui/kbd";
import type { Outline, OutlineBlock } from "@/lib/api/arrangements";
import { blockActions, pictureActions, type Action } from "./block-actions";

const KEY_NAMES: Record<string, string | undefined> = { enter: "↵", delete: "Del" };

export function ActionButtons({
  actions,
  onAct,
}: {
  actions: Action[];
  onAct: (action: Action) => void;
}): ReactNode {
  return actions.map((action) => (
    <Button
      key={action.label}
      size="sm"
      variant="ghost"
      icon={action.icon}
      className="px-1.5!"
      onClick={() => onAct(action)}
    >
      {action.label}
      {action.key && (
        <span aria-hidden className="flex max-sm:hidden">
          <Kbd>{KEY_NAMES[action.key] ?? action.key.toUpperCase()}</Kbd>
        </span>
      )}
    </Button>
  ));
}

export function MediumSummary({ medium }: { medium: NonNullable<Outline["hero"]> }): ReactNode {
  return (
    <span className="flex min-w-0 items-center gap-3 text-sm">
      <Thumbnail type={medium.type} picture={medium.picture} />
      <span className="min-w-0">
        <span className={clsx("block truncate font-medium", medium.missing && "text-danger")}>
          {medium.missing ? "Missing from the archive" : medium.label}
        </span>
        <span className="block text-xs text-muted">{typeName(medium.type)}</span>
      </span>
    </span>
  );
}

const fileName = (url: string): string =>
  /^data:|^$/.test(url) ? "Picture" : url.replace(/[?#].*/, "").replace(/.*\//, "");

interface Props {
  block: OutlineBlock;
  selected: boolean;
  onChoose: () => void;
  onAct: (action: Action) => void;
  onMove: (by: 1 | -1) => void;
}

export function BlockRow({ block, selected, onChoose, onAct, onMove }: Props): ReactNode {
  const { position, type, words, medium, pictures } = block;
  return (
    <li
      className={clsx(
        "rounded-lg border",
        selected ? "border-line-strong shadow-card" : "border-transparent hover:bg-hover",
      )}
    >
      <div className="flex items-start gap-1 pr-1">
        <button
          type="button"
          data-block={position}
          tabIndex={selected ? 0 : -1}
          aria-current={selected}
          onClick={onChoose}
          className="flex min-w-0 flex-1 items-center gap-1.5 rounded-lg px-2.5 py-2 text-left outline-offset-[-3px]"
        >
          {medium ? (
            <MediumSummary medium={medium} />
          ) : (
            <span
              dir="auto"
              className="line-clamp-2 min-w-0 font-serif text-[1rem] leading-snug wrap-anywhere"
            >
              {type !== "paragraph" && (
                <span className="eyebrow mr-2 font-sans">
                  {type === "article" ? "Live article" : typeName(type)}
                </span>
              )}
              {words || (
                <span className="text-muted italic">
                  {pictures.length > 0 ? "Only a picture" : "No words"}
                </span>
              )}
            </span>
          )}
        </button>
        {selected && (
          <div className="flex pt-1">
            <Button
              size="sm"
              variant="ghost"
              icon={ArrowUp}
              aria-label="Move up"
              title="Move up"
              onClick={() => onMove(-1)}
            />
            <Button
              size="sm"
              variant="ghost"
              icon={ArrowDown}
              aria-label="Move down"
              title="Move down"
              onClick={() => onMove(1)}
            />
          </div>
        )}
      </div>
      {pictures.map((picture, index) => (
        <div
          key={index}
          role="group"
          aria-label={`Picture ${fileName(picture.url)}`}
          className="flex flex-wrap items-center gap-x-1 pr-1 pb-2 pl-2.5"
        >
          <Thumbnail type="image" picture={picture} />
          <span className="min-w-0 flex-1 truncate pl-2 text-xs text-muted">{fileName(picture.url)}</span>
          {selected && <ActionButtons actions={pictureActions(position, index, picture.url)} onAct={onAct} />}
        </div>
      ))}
      {selected && (
        <div role="group" aria-label="This part" className="flex flex-wrap gap-x-0.5 border-t p-1">
          <ActionButtons actions={blockActions(block)} onAct={onAct} />
        </div>
      )}
    </li>
  );
}
