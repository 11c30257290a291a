"use client";
import { Fragment, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { findMentions } from "@/lib/api/mentions";
import { listPeople } from "@/lib/api/people";

/** Marks each mention that names a person, so that the writer sees who was told. */
export function CommentText({ text }: { text: string }): ReactNode {
  const everyone = useApi(listPeople, {}, { staleTime: 60_000 }).data?.people ?? [];
  const mentions = findMentions(
    text,
    everyone.filter(({ active }) => active),
  );
  return (
    <p dir="auto" className="whitespace-pre-wrap">
      {mentions.map(({ start, end }, index) => (
        <Fragment key={start}>
          {text.slice(mentions[index - 1]?.end ?? 0, start)}
          <strong className="font-medium text-accent">{text.slice(start, end)}</strong>
        </Fragment>
      ))}
      {text.slice(mentions.at(-1)?.end ?? 0)}
    </p>
  );
}
