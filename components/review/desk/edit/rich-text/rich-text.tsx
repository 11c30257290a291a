"use client";
import clsx from "clsx";
import { Bold, Italic, Link2, Scissors, Subscript, Superscript } from "lucide-react";
import { useEffect, useRef, useState, type ClipboardEvent, type KeyboardEvent, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { LinkBar } from "./link-bar";
import { MarkupModel } from "./markup-model";
import styles from "./rich-text.module.css";

const STYLES = [
  { command: "bold", label: "Bold", icon: Bold, key: "b" },
  { command: "italic", label: "Italic", icon: Italic, key: "i" },
  { command: "subscript", label: "Subscript", icon: Subscript },
  { command: "superscript", label: "Superscript", icon: Superscript },
];

interface Props {
  label: string;
  /** Shows the label, and sets the text small, for one of several fields. */
  labelled?: boolean;
  /** One line, without links. */
  heading?: boolean;
  first?: boolean;
  hint?: string;
  initial: string;
  onChange: (html: string) => void;
  /** Offers to split the text at the cursor, which is at that offset in the markup. */
  onSplit?: (html: string, at: number) => void;
}

function selectedRange(): Range | undefined {
  const selection = getSelection();
  return selection?.rangeCount ? selection.getRangeAt(0) : undefined;
}

function around(range: Range | undefined, selector: string): HTMLElement | null {
  const node = range?.commonAncestorContainer;
  return (node instanceof Element ? node : node?.parentElement)?.closest<HTMLElement>(selector) ?? null;
}

// `execCommand` is deprecated, but no other API changes text in a way that the browser's undo can reverse.
export function RichText({
  label,
  labelled,
  heading,
  first,
  hint,
  initial,
  onChange,
  onSplit,
}: Props): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const [{ model, html }] = useState(() => ({ model: new MarkupModel(), html: initial }));
  const [linking, setLinking] = useState<{ range: Range; link: HTMLElement | null } | null>(null);
  const copied = useRef({ text: "", markup: "" });

  useEffect(() => {
    const element = box.current;
    element?.replaceChildren(...model.draw(html));
    if (!element || !first) return;
    element.focus();
    getSelection()?.collapse(element, element.childNodes.length);
  }, [model, html, first]);

  const report = (): unknown => box.current && onChange(model.read(box.current));

  function split(): void {
    const range = selectedRange();
    if (!box.current) return;
    const markup = model.read(box.current);
    const inside = range && box.current.contains(range.startContainer);
    const at = inside ? model.offsetOf(box.current, range.startContainer, range.startOffset) : 0;
    onSplit?.(markup, Math.min(at, markup.length));
  }

  function startLink(): void {
    const range = selectedRange();
    if (!range || !box.current?.contains(range.commonAncestorContainer)) return;
    setLinking({ range: range.cloneRange(), link: around(range, "a") });
  }

  function finishLink(address: string): void {
    if (!linking || !box.current) return;
    const { range, link } = linking;
    setLinking(null);
    box.current.focus();
    if (link) range.selectNodeContents(link);
    getSelection()?.setBaseAndExtent(
      range.startContainer,
      range.startOffset,
      range.endContainer,
      range.endOffset,
    );
    if (!address) document.execCommand("unlink");
    else if (link) model.setAddress(link, address);
    else document.execCommand("createLink", false, address);
    for (const made of box.current.querySelectorAll<HTMLElement>('a:not([href="#"])')) {
      made.setAttribute("href", "#");
      model.setAddress(made, address);
    }
    report();
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const command = event.ctrlKey || event.metaKey;
    if (command && event.key === "u") event.preventDefault();
    // Firefox gives these keys to its own menus.
    const style = command && !event.shiftKey && !event.altKey && STYLES.find(({ key }) => key === event.key);
    if (style) {
      event.preventDefault();
      document.execCommand(style.command);
    }
    if (event.key !== "Enter" || command || event.nativeEvent.isComposing) return;
    if (event.altKey && onSplit) {
      event.preventDefault();
      return split();
    }
    if (!event.shiftKey && box.current?.contains(around(selectedRange(), "li"))) return;
    event.preventDefault();
    if (!event.shiftKey) event.currentTarget.closest("form")?.requestSubmit();
    else if (!heading) document.execCommand("insertLineBreak");
  }

  function remember(): void {
    const holder = document.createElement("div");
    holder.append(selectedRange()?.cloneContents() ?? "");
    copied.current = { text: getSelection()?.toString() ?? "", markup: holder.innerHTML };
  }

  /**
   * Text that was cut in this editor keeps its links when pasted. Text from anywhere else is pasted as plain
   * text.
   */
  function onPaste(event: ClipboardEvent): void {
    event.preventDefault();
    const text = event.clipboardData.getData("text/plain");
    if (text && text === copied.current.text)
      document.execCommand("insertHTML", false, copied.current.markup);
    else document.execCommand("insertText", false, text.replace(/\s*[\r\n]\s*/g, " "));
  }

  const tool = {
    size: "sm",
    variant: "ghost",
    onMouseDown: (event: { preventDefault(): void }) => event.preventDefault(),
  } as const;
  return (
    <div>
      <div className="flex flex-col rounded-lg border border-line-strong bg-surface focus-within:border-accent">
        <div
          ref={box}
          contentEditable
          role="textbox"
          aria-label={label}
          aria-multiline={!heading}
          dir="auto"
          className={clsx(
            styles.text,
            "px-3 py-2 font-serif outline-none",
            // Firefox takes any weight above normal for bold, and would not set bold within it.
            labelled ? "text-[1rem]" : heading ? "text-2xl" : "min-h-20 text-lg",
          )}
          onInput={report}
          onKeyDown={onKeyDown}
          onCopy={remember}
          onCut={remember}
          onPaste={onPaste}
          onDrop={(event) => event.preventDefault()}
          onClick={(event) => event.preventDefault()}
        />
        <div
          role="group"
          aria-label={`Formatting of the ${label.toLowerCase()}`}
          className="order-first flex items-center border-b px-1 py-0.5"
        >
          {labelled && <span className="flex-1 pl-2 text-sm font-medium">{label}</span>}
          {STYLES.map(({ command, label: name, icon }) => (
            <Button
              key={command}
              {...tool}
              icon={icon}
              aria-label={name}
              title={name}
              onClick={() => document.execCommand(command)}
            />
          ))}
          {!heading && <Button {...tool} icon={Link2} aria-label="Link" title="Link" onClick={startLink} />}
          {onSplit && (
            <Button {...tool} icon={Scissors} className="ml-auto" onClick={split}>
              Split at the cursor
            </Button>
          )}
        </div>
        {linking && (
          <LinkBar
            initial={linking.link ? model.addressOf(linking.link) : ""}
            onDone={finishLink}
            onCancel={() => {
              setLinking(null);
              box.current?.focus();
            }}
          />
        )}
      </div>
      {hint && <p className="mt-1.5 text-xs text-muted">{hint}</p>}
    </div>
  );
}
