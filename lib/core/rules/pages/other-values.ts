import { excerpt } from "@/lib/core/fixes/show-value";
import { describeTime } from "@/lib/core/format/timestamps";
import type { Rule } from "@/lib/core/rules/rule";
import { givenPage, pageRule } from "./page-rule";

const headline = "Night ferry is back";
const otherTitle = givenPage({
  rule: "page-title",
  part: "title",
  path: "/content/title",
  shown: headline,
  detail: "Night ferry returns after eleven years",
  proof: { holds: "nightferryisback", times: 1 },
  restore: [{ pointer: "/content/title", op: "set", value: headline }],
});

export const pageTitle = pageRule({
  id: "page-title",
  title: "Title that differs from the page",
  help: "The saved page shows another title than the export has. Quotes, dashes, case and white space are no difference.",
  restore: "Use the page’s title",
  before: ({ detail = "" }) => detail,
  message: ({ shown, detail }) =>
    `The saved page has the title “${excerpt(shown, 0, 200)}”, but the export has ${detail ? `“${excerpt(detail, 0, 200)}”` : "none"}. Use the page’s title, or keep this one.`,
  good: [
    {
      title: "The article has the page’s title again",
      set: { "/content/title": headline },
      given: otherTitle,
    },
  ],
  bad: [
    {
      title: "The page has another title",
      set: {},
      given: otherTitle,
      at: "/content/title",
      fixed: { "/content/title": headline },
    },
  ],
});

const author = { id: "ports", name: "Ports desk" };
const otherByline = givenPage({
  rule: "page-byline",
  part: "name",
  path: "/metadata/authors",
  shown: author.name,
  detail: "City desk",
  proof: { holds: "portsdesk", times: 1 },
  restore: [
    { pointer: "/objects/authors", op: "append-once", value: author },
    { pointer: "/metadata/authors", op: "append-once", value: { id: author.id } },
  ],
});

export const pageByline = pageRule({
  id: "page-byline",
  title: "Byline that differs from the page",
  help: "The byline on the saved page names someone who is not among the article’s authors.",
  restore: "Add the page’s author to the byline",
  before: ({ detail = "" }) => detail,
  message: ({ shown, detail, restore }) =>
    `The byline on the saved page ${restore ? "names" : "reads"} “${excerpt(shown, 0, 200)}”, but the export names ${excerpt(detail ?? "", 0, 200) || "no author"}. ${restore ? "Add this author" : "Edit the byline"}, or keep the byline as it is.`,
  good: [
    {
      title: "The byline has the author again",
      set: { "/objects/authors/1": author, "/metadata/authors/1": { id: author.id } },
      given: otherByline,
    },
  ],
  bad: [
    {
      title: "The page names a second author",
      set: {},
      given: otherByline,
      at: "/metadata/authors",
      fixed: { "/metadata/authors/1/id": author.id },
    },
  ],
});

const june = 1433160000;
const otherDate = givenPage({
  rule: "page-date",
  part: "date",
  path: "/metadata/published",
  shown: "1 June 2015",
  detail: "1431003600",
  proof: { holds: String(june), times: 1 },
  restore: [{ pointer: "/metadata/published", op: "set", value: june }],
});
const exported = ({ detail }: { detail?: string }): string =>
  detail ? describeTime(Number(detail)) : "no date";

export const pageDate = pageRule({
  id: "page-date",
  title: "Date that differs from the page",
  help: "The saved page shows another day of publishing than the export has. A difference that a time zone could explain is not reported. Where the page gives only the day, the fix sets noon, UTC.",
  restore: "Use the page’s date",
  before: exported,
  message: (difference) =>
    `The saved page is dated “${excerpt(difference.shown)}”, but the export has ${exported(difference)}. ${difference.restore ? "Use the page’s date" : "Edit the date"}, or keep this one.`,
  good: [
    {
      title: "The article has the page’s day again",
      set: { "/metadata/published": june + 3600 },
      given: otherDate,
    },
  ],
  bad: [
    {
      title: "The page has another day",
      set: {},
      given: otherDate,
      at: "/metadata/published",
      fixed: { "/metadata/published": june },
    },
  ],
});

/** It concerns no document, so the comparison reports it by itself, and it is not in the list of rules. */
export const pageWithoutArticle = {
  id: "page-without-article",
  level: "warning",
  title: "Article page that has no article",
  help: "The saved site has a page that is built like those of its articles, but no article belongs to it. The exporter may have skipped it. Home, tag and list pages are not reported.",
} as const satisfies Partial<Rule>;
