import { names } from "./elements";

export const SHOWN_ELEMENTS = names(
  "a abbr acronym address article aside b bdi bdo big blockquote br caption center cite code col colgroup dd " +
    "del details dfn div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header hr i ins kbd li mark " +
    "nobr ol p pre q rp rt ruby s samp section small span strike strong sub summary sup table tbody td tfoot " +
    "th thead time tr tt u ul var wbr",
);

/** `name` is left out because it can shadow the document's own properties. */
export const SHOWN_ATTRIBUTES = names(
  "abbr align alt aria-label bgcolor border cellpadding cellspacing clear color colspan datetime dir face " +
    "height hspace lang nowrap open reversed rowspan scope size span start title type valign vspace width",
);

export const SHOWN_SVG_ELEMENTS = names(
  "svg a circle clipPath defs desc ellipse feBlend feColorMatrix feComposite feDropShadow feFlood " +
    "feGaussianBlur feMerge feMergeNode feOffset filter g image line linearGradient marker mask path pattern " +
    "polygon polyline radialGradient rect stop switch symbol text textPath title tspan use",
);

export const SHOWN_SVG_ATTRIBUTES = names(
  "alignment-baseline aria-label clip-path clip-rule clipPathUnits color cx cy d display dominant-baseline " +
    "dx dy fill fill-opacity fill-rule filter flood-color flood-opacity font-family font-size font-style " +
    "font-weight fx fy gradientTransform gradientUnits height in in2 letter-spacing marker-end marker-mid " +
    "marker-start markerHeight markerUnits markerWidth mask mode offset opacity operator orient " +
    "patternTransform patternUnits points preserveAspectRatio r refX refY result rx ry startOffset " +
    "stdDeviation stop-color stop-opacity stroke stroke-dasharray stroke-dashoffset stroke-linecap " +
    "stroke-linejoin stroke-opacity stroke-width text-anchor transform type values viewBox visibility width " +
    "x x1 x2 y y1 y2",
);

/** Removed with all that they hold, under these labels. An element on no list gives way to its content. */
export const REMOVED_ELEMENTS: ReadonlyMap<string, string> = new Map(
  (
    [
      ["Script", "script"],
      ["Stylesheet", "style link"],
      ["Embedded page", "iframe frame frameset portal fencedframe"],
      ["Plug-in", "object embed applet"],
      ["Form", "form"],
      ["Form field", "input select textarea button"],
      ["Drawing made by a script", "canvas"],
      ["Page setting", "meta base title"],
      ["Hidden markup", "template noembed noframes"],
    ] as const
  ).flatMap(([label, list]) => list.split(" ").map((name) => [name, label] as const)),
);
