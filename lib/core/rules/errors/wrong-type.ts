import { showValue } from "@/lib/core/fixes/show-value";
import type { ValueKind } from "@/lib/core/format/field-notes";
import type { Json } from "@/lib/core/format/json";
import type { DocumentContext, Observation, Rule } from "@/lib/core/rules/rule";
import type { Entry } from "@/lib/core/rules/survey";
import { typeOffers } from "@/lib/core/rules/type-offers";
import { capital, fieldName, kindOfValue, quote } from "@/lib/core/rules/wording";

const EXPECTED: Partial<Record<ValueKind, string>> = {
  part: "a group of fields",
  timestamp: "a whole number of seconds since 1970",
  size: "a whole number of pixels",
  boolean: "true or false",
};

function observe(entry: Entry, item: boolean, context: DocumentContext): Observation {
  const { path, field, value } = entry;
  const wantsList = field.list && !item;
  const expected = wantsList ? "a list" : (EXPECTED[field.kind] ?? "text");
  const found = kindOfValue(value);
  const pattern = item ? `${field.pattern}/*` : field.pattern;
  const fixes = typeOffers(entry, wantsList, context);
  const advice =
    fixes.length === 0
      ? "Have the export corrected"
      : fixes[0]?.kind === "remove"
        ? "Have the export corrected, or remove it"
        : fixes.length > 2
          ? "It can be read in two ways, so choose one"
          : "Convert it";
  return {
    path,
    cause: {
      key: `${pattern}:${found}`,
      title: `${item ? `Item in the ${field.label}` : capital(field.label)} given as ${found} (${pattern})`,
    },
    sample: value,
    message: `${capital(fieldName(entry))} should be ${expected}, but is ${found}${value === null ? "" : `: ${typeof value === "string" ? quote(value) : showValue(value, 70)}`}. Graf.ly cannot read it as it is. ${advice}.`,
    fixes,
  };
}

const at = (pointer: string, value: Json, fixed?: Json) => ({
  set: { [pointer]: value },
  at: pointer,
  ...(fixed !== undefined && { fixed: { [pointer]: fixed } }),
});

export const wrongType: Rule = {
  id: "wrong-type",
  level: "error",
  title: "Value in the wrong form",
  help: "The export wrote something in a form that Graf.ly cannot read, such as a date in words, or a list where one text belongs. Where the meaning is plain, the fix converts it.",
  good: [
    { title: "Null for an absent value", set: { "/content/alternate_title": null, "/hidden": null } },
    { title: "An empty reference", set: { "/objects/authors/0/photo": "", "/content/hero": "" } },
    {
      title: "An empty list for an empty group, as PHP writes it",
      set: { "/content/hero": [], "/opaque_data": [] },
    },
    { title: "Anything at all in the opaque data", set: { "/opaque_data": "<script>Ã§\u0000" } },
  ],
  bad: [
    { title: "A width as text", ...at("/objects/media/0/width", "640", 640) },
    { title: "A switch as text", ...at("/hidden", "true", true) },
    { title: "A switch as a number", ...at("/objects/media/0/migrate", 0, false) },
    {
      title: "An ISO date with an offset",
      ...at("/metadata/published", "2015-05-07T14:00:00+01:00", 1431003600),
    },
    { title: "Milliseconds as text", ...at("/metadata/published", "1431003600000", 1431003600) },
    {
      title: "A date without a time zone",
      ...at("/metadata/published", "2015-05-07 22:00:00", 1431003600),
      policy: { timeZone: "Asia/Tokyo" },
    },
    { title: "A day and a month that could be swapped", ...at("/metadata/published", "07/05/2015") },
    {
      title: "A body that was encoded twice",
      ...at("/content/body", '[{"type":"paragraph","html":"Cast off."}]', [
        { type: "paragraph", html: "Cast off." },
      ]),
    },
    {
      title: "Names as PHP serialises them",
      ...at("/content/body/1/author_names", 'a:1:{i:0;s:7:"Capitã";}', ["Capitã"]),
    },
    { title: "A title as WordPress’s API gives it", ...at("/content/title", { rendered: "Ferry" }, "Ferry") },
    { title: "Content that is false", ...at("/content", false) },
    { title: "A date in words", ...at("/metadata/updated", "last Thursday") },
    { title: "A title that is a number", ...at("/content/title", 1984, "1984") },
    {
      title: "A body that is one text",
      ...at("/content/body", "Cast off.", [{ type: "paragraph", html: "Cast off." }]),
    },
    {
      title: "One name for a list of names",
      ...at("/content/body/1/author_names", "A sailor", ["A sailor"]),
    },
    { title: "A number in a list of names", ...at("/content/body/1/author_names/0", 7, "7") },
    { title: "Nothing in place of a block", ...at("/content/body/1", null, null) },
    { title: "A type that is a number", ...at("/content/body/0/type", 3) },
    {
      title: "A list of authors with numbers for keys, as PHP writes it",
      ...at("/objects/authors", { 3: { id: "desk", name: "Desk" } }, [{ id: "desk", name: "Desk" }]),
    },
    { title: "Metadata that is text", ...at("/metadata", "none") },
    { title: "Content that is text", ...at("/content", "Cast off.") },
  ],
  check(context, report) {
    for (const entry of context.mistyped) report(observe(entry, entry.item, context));
  },
};
