"use client";
import type { ReactNode } from "react";
import type { Draft } from "@/lib/api/edits";
import { BylineFields } from "./byline-fields";
import { CreditFields } from "./credit-fields";
import { DateFields } from "./date-fields";
import type { Labels } from "./drafts";
import { RichText } from "./rich-text/rich-text";
import { TaxonomyFields } from "./taxonomy-fields";

export interface FieldsProps<Kind extends Draft> {
  draft: Kind;
  onChange: (draft: Kind) => void;
  labels: Labels;
  onLabel: (key: string, label: string) => void;
}

const REMOVAL =
  "Enter saves; Shift and Enter break the line; Alt and Enter split it in two. Emptying it removes it.";

interface Props extends FieldsProps<Draft> {
  name: string;
  onSplit: (html: string, at: number) => void;
}

export function DraftFields({ name, draft, onSplit, ...props }: Props): ReactNode {
  const { onChange } = props;
  switch (draft.kind) {
    case "text":
      return (
        <RichText
          first
          label={name}
          heading={name.endsWith("title")}
          onSplit={name === "paragraph" ? onSplit : undefined}
          hint={name === "paragraph" ? REMOVAL : undefined}
          initial={draft.html}
          onChange={(html) => onChange({ ...draft, html })}
        />
      );
    case "quote":
      return (
        <>
          <RichText
            first
            label="quote"
            onSplit={onSplit}
            hint={REMOVAL}
            initial={draft.html}
            onChange={(html) => onChange({ ...draft, html })}
          />
          <CreditFields label="Said by" draft={draft} {...props} />
        </>
      );
    case "caption":
      return (
        <>
          <RichText
            first
            labelled
            heading
            label="Title"
            initial={draft.title}
            onChange={(title) => onChange({ ...draft, title })}
          />
          {draft.lead !== null && (
            <RichText
              labelled
              label="Lead"
              initial={draft.lead}
              onChange={(lead) => onChange({ ...draft, lead })}
            />
          )}
          <RichText
            labelled
            label="Caption"
            initial={draft.description}
            onChange={(description) => onChange({ ...draft, description })}
          />
          <CreditFields label="Credits" draft={draft} {...props} />
        </>
      );
    case "dates":
      return <DateFields draft={draft} onChange={onChange} />;
    case "byline":
      return <BylineFields draft={draft} {...props} />;
    case "taxonomies":
      return <TaxonomyFields draft={draft} {...props} />;
  }
}
