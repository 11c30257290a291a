import { ACCEPT } from "@/lib/core/fixes/accept";
import { showValue } from "@/lib/core/fixes/show-value";
import type { Json } from "@/lib/core/format/json";
import { pointerSteps, valueAt } from "@/lib/core/format/pointer";
import type { BadExample, Rule } from "@/lib/core/rules/rule";
import { unpublishedMarks, type Restriction } from "@/lib/core/rules/unpublished-marks";
import { quote } from "@/lib/core/rules/wording";

const NAMES: Record<Restriction, { title: string; was: string }> = {
  draft: { title: "Draft or unpublished article", was: "was not published" },
  private: { title: "Private article", was: "was not open to the public" },
  password: { title: "Article behind a password", was: "needed a password" },
  deleted: { title: "Deleted article", was: "had been deleted" },
};

const marked = (at: string, value: Json, restriction: Restriction): Omit<BadExample, "title"> => ({
  set: { [at]: value },
  at,
  cause: `unpublished:${restriction}`,
  also: ["unknown-field"],
});
const KEEPING = { resolutions: { "unknown-field:/status": { action: "keep" as const } } };

export const unpublished: Rule = {
  id: "unpublished",
  level: "error",
  title: "Draft, private or protected article",
  help: "The format has no drafts: Graf.ly publishes whatever it is sent. An article that the exporter marked as a draft, private, protected or deleted is blocked until a person excludes it or chooses to publish it. Settling a gap never lets it through.",
  outlastsResolutions: true,
  good: [
    { title: "A published article", set: { "/status": "publish" }, policy: KEEPING },
    { title: "A headline about privacy", set: { "/content/title": "Private ferries: who pays?" } },
    { title: "An article that is hidden from search", set: { "/hidden": true } },
  ],
  bad: [
    { title: "A draft", ...marked("/status", "draft", "draft") },
    {
      title: "A draft whose field is kept as opaque data",
      ...marked("/status", "Draft", "draft"),
      policy: KEEPING,
    },
    { title: "Private, in the metadata", ...marked("/metadata/post_status", "private", "private") },
    { title: "Unpublished in Drupal", ...marked("/status", [{ value: false }], "draft") },
    { title: "A switch", ...marked("/metadata/isDraft", true, "draft") },
    { title: "A password", ...marked("/wp:post_password", "tide", "password") },
    { title: "Deleted", ...marked("/deleted_at", "2016-01-04", "deleted") },
    { title: "In a group of fields", ...marked("/meta/visibility", "members", "private") },
    { title: "In the title", ...marked("/content/title", "Private: Night ferry", "private") },
  ],
  check(context, report) {
    if (context.stub) return;
    const isAccepted = (path: string): boolean | undefined =>
      context.upload?.changes.some(
        ({ op, pointer, value }) => op === ACCEPT && pointer === path && value === this.id,
      );
    const marks = unpublishedMarks(context).filter(({ path }) => !isAccepted(path));
    const [first] = marks;
    if (!first) return;
    const { restriction, path, isField } = first;
    // A password is not repeated in messages.
    const value =
      isField && restriction === "password" ? "set" : showValue(valueAt(context.document, path), 70);
    const sign = isField
      ? `Its field ${quote(pointerSteps(path).at(-1) ?? "")} is ${quote(value)}`
      : `It has ${quote(value)}`;
    const changes = marks.map((mark) =>
      mark.isField
        ? { pointer: mark.path, op: "remove" }
        : { pointer: mark.path, op: ACCEPT, value: this.id },
    );
    report({
      path,
      cause: { key: restriction, title: NAMES[restriction].title },
      message: `This article ${NAMES[restriction].was} on the legacy site. ${sign}. Graf.ly would show it to everyone. Exclude it, unless it is now meant to be public.`,
      fixes: [
        {
          kind: "publish",
          label: "Publish it all the same",
          safe: false,
          changes,
          before: value,
          after: "(public)",
        },
      ],
    });
  },
};
