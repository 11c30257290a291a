import { useMemo, type ReactNode } from "react";
import type { Look } from "@/lib/api/appearance";
import { isStub } from "@/lib/core/format/presence";
import { sanitiseCss } from "@/lib/core/html/sanitise-css";
import type { Template } from "@/lib/core/legacy-site/look/template";
import { Article } from "./article";
import { directionOf } from "./direction";
import { Masthead } from "./masthead";
import { PageContext, type PageContextValue } from "./page-context";
import { SiteArticle } from "./site/site-article";
import { Stub } from "./stub";
import { wordsFor } from "./words";

interface Props extends Pick<PageContextValue, "model" | "onOpenArticle" | "onRun"> {
  look: Look;
  /** The legacy site's own page, in place of a theme. */
  template?: Template;
  mayAllow: boolean;
}

/** One document as a newspaper's page. It holds uploaded markup, so draw it only within the sandboxed frame. */
export function ArticlePage({ model, look, template, mayAllow, ...handlers }: Props): ReactNode {
  const { appearance, stylesheet, allowedHosts, siteAddress } = look;
  const { savedPictures } = model;
  const rules = useMemo(
    () => ({ allowedHosts, siteAddress, mayAllow, savedPictures }),
    [allowedHosts, siteAddress, mayAllow, savedPictures],
  );
  // Not with `rules`, which change from one article to the next.
  const css = useMemo(
    () => stylesheet && sanitiseCss(stylesheet.css, { allowedHosts, siteAddress, mayAllow }).css,
    [stylesheet, allowedHosts, siteAddress, mayAllow],
  );
  const detected = useMemo(() => directionOf(model.document), [model]);
  const direction = appearance.direction === "auto" ? detected : appearance.direction;
  const words = wordsFor(appearance.locale);

  return (
    <PageContext value={{ model, appearance, rules, words, embeddedIn: [], ...handlers }}>
      {css && <style>{css}</style>}
      {template ? (
        <SiteArticle template={template} direction={direction} />
      ) : (
        <div className="page" lang={appearance.locale} dir={direction}>
          <Masthead />
          {/* The key starts each article afresh: galleries at their first picture. */}
          {isStub(model.document) ? <Stub /> : <Article key={JSON.stringify(model.document.id)} />}
        </div>
      )}
    </PageContext>
  );
}
