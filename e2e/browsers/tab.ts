import { expect } from "@playwright/test";
import type { Send } from "./driver";

/** The first element that matches `css` and holds `text`, in the console or in the frame with this title. */
export interface Target {
  css: string;
  text?: string;
  frame?: string;
}

export const ENTER = "\uE007";
export const CONTROL = "\uE009";

/** Runs in the page. Pins lie in a shadow root when the article has its site's look. */
function find({ css, text = "", frame }: Target): HTMLElement | undefined {
  const page = frame
    ? document.querySelector<HTMLIFrameElement>(`iframe[title="${frame}"]`)?.contentDocument
    : document;
  return [page, page?.getElementById("galley-root")?.shadowRoot]
    .flatMap((root) => [...(root?.querySelectorAll<HTMLElement>(css) ?? [])])
    .find((element) => element.textContent.includes(text) && element.getClientRects().length > 0);
}

/** Runs in the page. A point on the element's first line, in the console's viewport. A frame may be scaled. */
function pointOn(element: HTMLElement): { x: number; y: number } {
  const view = element.ownerDocument.defaultView!;
  // At the edge of the window, the console's header would lie over it.
  element.scrollIntoView({ block: "center" });
  const outer = view.frameElement?.getBoundingClientRect() ?? new DOMRect(0, 0, view.innerWidth);
  const scale = outer.width / view.innerWidth;
  const { x, y, width, height } = element.getClientRects()[0]!;
  return {
    x: Math.round(outer.x + (x + Math.min(width / 2, 30)) * scale),
    y: Math.round(outer.y + (y + Math.min(height / 2, 12)) * scale),
  };
}

const SOON = { intervals: [50, 100, 200] };

/** A browser's tab, worked with a real pointer and real keys. */
export class Tab {
  constructor(readonly send: Send) {}

  async open(url: string): Promise<void> {
    await this.send("navigate", { url });
  }

  /** Runs `read` in the page, on the target. Without one, the answer is `null`. */
  async read<Answer>(target: Target, read: (element: HTMLElement) => Answer): Promise<Answer | null> {
    const script = `const element = (${find})(arguments[0]); return element ? (${read})(element) : null;`;
    return (await this.send("execute", { script, args: [target] })) as Answer | null;
  }

  async sees(target: Target, present = true): Promise<void> {
    const message = JSON.stringify(target);
    await expect.poll(() => this.read(target, () => true), { ...SOON, message }).toBe(present || null);
  }

  /** Waits until the target has stopped moving, as it does while a dialog opens or a font loads. */
  async click(target: Target, times = 1): Promise<void> {
    let point: Awaited<ReturnType<typeof pointOn>> | null = null;
    await expect(async () => {
      const before = point;
      point = await this.read(target, pointOn);
      expect(point, JSON.stringify(target)).not.toBeNull();
      expect(point).toEqual(before);
    }).toPass({ ...SOON, timeout: 45_000 });
    const press = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
    const actions = [
      { type: "pointerMove", ...point! },
      ...Array.from({ length: times }, () => press).flat(),
    ];
    await this.send("act", { actions: [{ type: "pointer", id: "mouse", actions }] });
  }

  async press(keys: string, held?: string): Promise<void> {
    const strokes = [...keys].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value })));
    const actions = held
      ? [{ type: "keyDown", value: held }, ...strokes, { type: "keyUp", value: held }]
      : strokes;
    await this.send("act", { actions: [{ type: "key", id: "keyboard", actions }] });
  }
}
