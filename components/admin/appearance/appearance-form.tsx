import { useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { apiQuery } from "@/components/api/use-api";
import { useApiForm } from "@/components/api/use-api-form";
import { useMay } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Form, FormError } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { getLook, saveAppearance } from "@/lib/api/appearance";
import type { JsonObject } from "@/lib/core/format/json";
import { originalUrl } from "@/lib/core/html/original-url";
import { PlacementFields } from "./placement-fields";
import { ThemePicker } from "./theme-picker";
import type { Draft } from "./use-draft";

const LOCALES = ["en-GB", "en-US", "pt-PT", "pt-BR", "es-ES", "fr-FR", "de-DE", "it-IT", "ar-EG", "he-IL"];
const ZONES = ["UTC", ...Intl.supportedValuesOf("timeZone")];

const DIRECTIONS = [
  { value: "auto", label: "By each article's script" },
  { value: "ltr", label: "Left to right" },
  { value: "rtl", label: "Right to left" },
] as const;

function patternHint(pattern: string, document: JsonObject): string {
  if (pattern === "") return "Use {legacy_id}, {id} or {opaque_data.NAME} where articles differ.";
  const url = originalUrl(pattern, document);
  return url ? `For the article shown: ${url}` : "This gives no address for the article shown.";
}

/** Anyone may try settings out in the preview. Only an admin can save them. */
export function AppearanceForm({ draft, document }: { draft: Draft; document: JsonObject }): ReactNode {
  const { values, errors, change } = draft;
  const client = useQueryClient();
  const maySave = useMay("administer");
  const save = useApiForm(saveAppearance, {
    success: "Appearance saved",
    onSuccess: (look) => {
      client.setQueryData(apiQuery(getLook, {}).queryKey, look);
      draft.discard();
    },
  });
  const valid = Object.keys(errors).length === 0;

  const text = (field: "masthead" | "tagline" | "locale" | "timeZone" | "originalUrlPattern"): object => ({
    value: values[field],
    onChange: (event: { target: { value: string } }) => change({ [field]: event.target.value }),
  });

  return (
    <Form
      validation={save}
      onSubmit={() => {
        if (maySave) save.submit({ body: values });
      }}
    >
      <Section title="The page" description="Make the preview look like the legacy site.">
        <div className="flex flex-col gap-4">
          <ThemePicker value={values.theme} onChange={(theme) => change({ theme })} />
          <Field name="masthead" label="Masthead">
            <Input maxLength={120} placeholder="The newspaper's name" {...text("masthead")} />
          </Field>
          <Field name="tagline" label="Tagline">
            <Input maxLength={200} {...text("tagline")} />
          </Field>
          <div className="grid grid-cols-[2fr_3fr] gap-3">
            <Field name="locale" label="Locale" error={errors.locale}>
              <Input list="locales" spellCheck={false} {...text("locale")} />
            </Field>
            <Field name="timeZone" label="Time zone" error={errors.timeZone}>
              <Input list="zones" spellCheck={false} {...text("timeZone")} />
            </Field>
          </div>
          <Field label="Text direction">
            <Select
              options={DIRECTIONS}
              value={values.direction}
              onChange={(direction) => change({ direction })}
            />
          </Field>
          <PlacementFields value={values.placement} onChange={(placement) => change({ placement })} />
          <Field
            name="originalUrlPattern"
            label="Link to the original page"
            className="wrap-anywhere"
            hint={patternHint(values.originalUrlPattern, document)}
            error={errors.originalUrlPattern}
          >
            <Input
              spellCheck={false}
              placeholder="https://example.org/n/{legacy_id}"
              {...text("originalUrlPattern")}
            />
          </Field>
          {draft.changed && <FormError />}
          {draft.changed && (
            <div className="sticky bottom-0 -mx-4 -mb-4 flex items-center gap-2 rounded-b-lg border-t bg-surface px-4 py-3">
              <p className="flex-1 text-sm text-muted">
                {maySave ? "Not saved yet" : "Only an admin can save this"}
              </p>
              <Button onClick={draft.discard}>Discard</Button>
              {maySave && (
                <Button type="submit" variant="primary" disabled={!valid} loading={save.isPending}>
                  Save
                </Button>
              )}
            </div>
          )}
        </div>
      </Section>
      {Object.entries({ locales: LOCALES, zones: ZONES }).map(([id, choices]) => (
        <datalist key={id} id={id}>
          {choices.map((choice) => (
            <option key={choice} value={choice} />
          ))}
        </datalist>
      ))}
    </Form>
  );
}
