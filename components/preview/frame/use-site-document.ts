import { useEffect, useLayoutEffect, useState } from "react";
import { classesWith, setAttributes } from "@/components/preview/set-attributes";
import { isBox, type SafePage, type Sheet } from "@/lib/core/legacy-site/look/template";

/** A stylesheet that takes longer than this does not hold up the article. */
const PATIENCE_MS = 8000;

interface Loading {
  element: HTMLElement;
  done: Promise<unknown>;
}

const attached = new WeakMap<Document, Map<string, Loading>>();

function load(page: Document, sheet: Sheet): Loading {
  const element = page.createElement("href" in sheet ? "link" : "style");
  if (sheet.media) element.media = sheet.media;
  if ("href" in sheet) Object.assign(element, { rel: "stylesheet", href: sheet.href });
  else element.textContent = sheet.css;
  const done = new Promise((resolve) => {
    if ("css" in sheet && !/@import/i.test(sheet.css)) return resolve(undefined);
    element.onload = element.onerror = resolve;
    setTimeout(resolve, PATIENCE_MS);
  });
  return { element, done };
}

/** Makes these the page's stylesheets, in this order. Those that it already has are not loaded again. */
function attachSheets(page: Document, sheets: Sheet[]): Promise<unknown> {
  const before = attached.get(page) ?? new Map<string, Loading>();
  const now = new Map<string, Loading>();
  for (const sheet of sheets) {
    const key = JSON.stringify(sheet);
    if (!now.has(key)) now.set(key, before.get(key) ?? load(page, sheet));
  }
  for (const [key, { element }] of before) if (!now.has(key)) element.remove();
  let next: HTMLElement | null = null;
  for (const { element } of [...now.values()].reverse()) {
    if (!element.isConnected || element.nextSibling !== next) page.head.insertBefore(element, next);
    next = element;
  }
  attached.set(page, now);
  return Promise.all([...now.values()].map(({ done }) => done));
}

/** Pins and tools lie outside the `body`, in a shadow root, where the site's styles neither count nor reach them. */
async function marksIn(root: HTMLElement): Promise<HTMLElement> {
  const page = root.ownerDocument;
  const existing = root.shadowRoot?.querySelector("div");
  if (existing) return existing;
  page.documentElement.append(root);
  const sheets = ["marks", "site"].map((name) => load(page, { href: `/themes/${name}.css`, media: "" }));
  const layer = page.createElement("div");
  root.attachShadow({ mode: "open" }).append(...sheets.map(({ element }) => element), layer);
  await Promise.all(sheets.map(({ done }) => done));
  return layer;
}

/** A curtain that a script would have lifted, such as a loading screen or a notice about cookies. */
function liftCurtains(page: Document): void {
  const view = page.defaultView;
  if (!view) return;
  let element = page.elementFromPoint(view.innerWidth / 2, view.innerHeight / 2) as HTMLElement | null;
  for (; element && page.body.contains(element) && element !== page.body; element = element.parentElement) {
    const { width, height } = element.getBoundingClientRect();
    const covers = width > 0.9 * view.innerWidth && height > 0.9 * view.innerHeight;
    const isThePage =
      element.hasAttribute("data-galley-holds") ||
      element.textContent.length > page.body.textContent.length / 2;
    if (covers && !isThePage && view.getComputedStyle(element).position === "fixed") {
      element.style.setProperty("display", "none", "important");
    }
  }
}

export interface SiteDocument {
  body: HTMLElement;
  marks: HTMLElement;
}

/** Gives the frame's page the stylesheets and outer attributes of a site's page. It answers once they have loaded. */
export function useSiteDocument(
  root: HTMLElement | undefined,
  site: SafePage | undefined,
  traits: string[] = [],
): SiteDocument | undefined {
  const sheets = site?.sheets;
  const [ready, setReady] = useState<SiteDocument & { root: HTMLElement; sheets: Sheet[] }>();
  useEffect(() => {
    if (!root || !sheets) return;
    let wanted = true;
    const page = root.ownerDocument;
    void Promise.all([marksIn(root), attachSheets(page, sheets)]).then(([marks]) => {
      if (wanted) setReady({ root, sheets, body: page.body, marks });
    });
    return () => void (wanted = false);
  }, [root, sheets]);

  const current = ready?.root === root && ready?.sheets === sheets ? ready : undefined;
  const traitList = JSON.stringify(traits);
  useLayoutEffect(() => {
    const body = site?.root.children.find(isBox);
    if (!current || !site || !body) return;
    const page = current.body.ownerDocument;
    const own = JSON.parse(traitList) as string[];
    setAttributes(page.documentElement, {
      lang: "en",
      ...site.root.attributes,
      class: classesWith(site.root, own),
    });
    setAttributes(page.body, { ...body.attributes, class: classesWith(body, own) });
    liftCurtains(page);
  }, [current, site, traitList]);
  return current;
}
