import type { Feature } from "./feature";

const feature = (key: string, title: string): Feature => ({ rule: "markup-attribute", key, title });

/** Attributes are grouped by what they are for, since editors and word processors invent names without end. */
const FEATURES: [RegExp, Feature][] = [
  [
    /^(style|v?align|(bg)?color|background|face|size|width|height|border|clear|[hv]space|noshade|nowrap|compact)$/,
    feature("style", "Inline styles"),
  ],
  [/^class$/, feature("class", "CSS classes")],
  [/^(id|name)$/, feature("anchor", "Anchors (id, name)")],
  [/^dir$/, feature("dir", "Text direction (dir)")],
  [/^(start|reversed|value)$/, feature("numbering", "List numbering (start, reversed)")],
  [
    /^(aria-.*|role|tabindex|accesskey)$/,
    feature("accessibility", "Accessibility attributes (aria-…, role)"),
  ],
  [
    /^(data-.*|xmlns(:.*)?|item(prop|scope|type|id|ref)|about|property|typeof|resource|vocab|prefix|content|cite|datetime)$/,
    feature("data", "Data for machines (data-…, RDFa, microdata)"),
  ],
];

const OTHER = feature("other", "Other attributes");

/** The feature of an attribute that the profile does not allow. Event handlers have a warning instead. */
export function attributeFeature(name: string): Feature | null {
  if (/^on[a-z]+$/.test(name)) return null;
  return FEATURES.find(([pattern]) => pattern.test(name))?.[1] ?? OTHER;
}
