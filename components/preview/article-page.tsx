import { useMemo, type ReactNode } from "react";
import type { Look } from "@/lib/api/appearance";
import { isStub } from "@/lib/core/format/presence";
import { sanitiseCss } from "@/lib/core/html/sanitise-css";
import { Article } from "./article";
import { directionOf } from "./direction";
import { Masthead } from "./masthead";
import { PageContext, type PageContextValue } from "./page-context";
import { Stub } from "./stub";
import { wordsFor } from "./words";

interface Props extends Pick<PageContextValue, "model" | "onOpenArticle" | "onRun"> {
  look: Look;
  mayAllow: boolean;
}

/** One document as a newspaper's page. It holds uploaded markup, so draw it only within the sandboxed frame. */
export function ArticlePage({ model, look, mayAllow, ...handlers }: Props): ReactNode {
  const { appearance, stylesheet, allowedHosts, siteAddress } = look;
  const rules = useMemo(
    () => ({ allowedHosts, siteAddress, mayAllow }),
    [allowedHosts, siteAddress, mayAllow],
  );
  const css = useMemo(() => stylesheet && sanitiseCss(stylesheet.css, rules).css, [stylesheet, rules]);
  const detected = useMemo(() => directionOf(model.document), [model]);
  const words = wordsFor(appearance.locale);

  return (
    <PageContext value={{ model, appearance, rules, words, embeddedIn: [], ...handlers }}>
      {css && <style>{css}</style>}
      <div
        className="page"
        lang={appearance.locale}
        dir={appearance.direction === "auto" ? detected : appearance.direction}
      >
        <Masthead />
        {/* The key starts each article afresh: galleries at their first picture. */}
        {isStub(model.document) ? <Stub /> : <Article key={JSON.stringify(model.document.id)} />}
      </div>
    </PageContext>
  );
}
