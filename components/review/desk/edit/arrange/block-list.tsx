"use client";
import {
  useEffect,
  useEffectEvent,
  useRef,
  useState,
  type FocusEvent,
  type KeyboardEvent,
  type ReactNode,
} from "react";
import type { OutlineBlock } from "@/lib/api/arrangements";
import { blockActions, type Action } from "./block-actions";
import { BlockRow } from "./block-row";
import type { Arranging } from "./use-arranging";

/** A block that is moved several places in a row is saved once, as one edit. */
const PAUSE_MS = 500;

interface Props {
  blocks: OutlineBlock[];
  /** The position of the selected block. */
  selected: number | undefined;
  onSelect: (position: number) => void;
  /** False while a dialog is open over the list. */
  active: boolean;
  arranging: Arranging;
  onAct: (action: Action) => void;
}

export function BlockList({ blocks, selected, onSelect, active, arranging, onAct }: Props): ReactNode {
  const [moving, setMoving] = useState<{ block: OutlineBlock; to: number } | null>(null);
  const [saving, setSaving] = useState<OutlineBlock[] | null>(null);
  if (saving && !arranging.isPending) setSaving(null);
  const shown = moving
    ? blocks
        .filter(({ position }) => position !== moving.block.position)
        .toSpliced(moving.to, 0, moving.block)
    : (saving ?? blocks);
  // When the selected block goes, the one that takes its place is selected.
  const [lastIndex, setLastIndex] = useState(0);
  const found = shown.findIndex(({ position }) => position === selected);
  if (found >= 0 && found !== lastIndex) setLastIndex(found);
  const index = found >= 0 ? found : Math.min(lastIndex, shown.length - 1);
  const current = shown[index];

  const list = useRef<HTMLOListElement>(null);
  // A dialog that closes gives the focus back to where it was, which may no longer be the selected block.
  function keepFocusOnSelected({ target }: FocusEvent): void {
    const row = list.current?.querySelector<HTMLElement>("[aria-current=true]");
    if (!row?.closest("li")?.contains(target)) row?.focus({ preventScroll: true });
  }
  useEffect(() => {
    const row = active
      ? list.current?.querySelector<HTMLElement>(`[data-block="${current?.position}"]`)
      : null;
    if (!row?.closest("li")?.contains(document.activeElement)) row?.focus();
    row?.closest("li")?.scrollIntoView({ block: "nearest" });
  }, [active, current?.position, index, blocks]);

  const saveMove = useEffectEvent(() => {
    if (!moving) return;
    arranging.take({
      do: "move",
      block: moving.block.position,
      after: shown[moving.to - 1]?.position ?? null,
    });
    setSaving(shown);
    setMoving(null);
  });
  useEffect(() => {
    if (!moving || arranging.isPending) return;
    const timer = setTimeout(() => saveMove(), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [moving, arranging.isPending]);
  // Closing during the pause must not lose the move.
  useEffect(() => () => saveMove(), []);

  function move(by: 1 | -1): void {
    if (!current || !shown[index + by]) return;
    onSelect(current.position);
    setMoving({ block: current, to: index + by });
  }
  const act = (action: Action): unknown => moving || onAct(action);

  function onKeyDown(event: KeyboardEvent): void {
    const key = event.key === "Backspace" ? "delete" : event.key.toLowerCase();
    const by = key === "arrowdown" ? 1 : key === "arrowup" ? -1 : 0;
    const onButton = key === "enter" && !(event.target as Element).matches("[data-block]");
    if (!current || event.ctrlKey || event.metaKey || onButton) return;
    const action = blockActions(current).find((one) => one.key === key);
    if (by && event.altKey) move(by);
    else if (by && !moving) onSelect((shown[index + by] ?? current).position);
    else if (action && !event.repeat && !event.altKey) act(action);
    else return;
    event.preventDefault();
  }

  return (
    <ol
      ref={list}
      aria-label="The body"
      aria-busy={!!moving || arranging.isPending}
      onKeyDown={onKeyDown}
      onFocus={keepFocusOnSelected}
      className="max-h-[52vh] overflow-y-auto"
    >
      {shown.map((block) => (
        <BlockRow
          key={block.position}
          block={block}
          selected={block === current}
          onChoose={() => moving || onSelect(block.position)}
          onAct={act}
          onMove={move}
        />
      ))}
    </ol>
  );
}
