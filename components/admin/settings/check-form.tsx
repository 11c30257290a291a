"use client";
import { useState, type ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { useMay } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Form, FormError } from "@/components/ui/form";
import { Input, Textarea } from "@/components/ui/input";
import { setCheckSettings, type CheckSettings } from "@/lib/api/causes";

const LISTS = [
  { name: "titleTags", label: "Markup in titles" },
  { name: "textTags", label: "Markup in running text" },
  { name: "attributes", label: "Attributes" },
  { name: "tagTypes", label: "Tag types", hint: "Case matters. Reading a target’s catalogue fills this in." },
  { name: "systemTagContexts", label: "System tag contexts" },
] as const;

function settingsOf(form: FormData): CheckSettings {
  const text = (name: string): string => String(form.get(name)).trim();
  const list = (name: string): string[] => [
    ...new Set(
      text(name)
        .split(/\s*[,\n]\s*/)
        .filter(Boolean),
    ),
  ];
  return {
    siteAddress: text("siteAddress") || null,
    profile: {
      maxGenres: Number(text("maxGenres")),
      titleTags: list("titleTags"),
      textTags: list("textTags"),
      attributes: list("attributes"),
      tagTypes: list("tagTypes"),
      systemTagContexts: list("systemTagContexts"),
    },
  };
}

export function CheckForm({ saved: { siteAddress, profile } }: { saved: CheckSettings }): ReactNode {
  const mayChange = useMay("administer");
  const [changed, setChanged] = useState(false);
  const save = useApiForm(setCheckSettings, {
    success: "Saved. The archive is being checked again.",
    onSuccess: () => setChanged(false),
  });

  return (
    <Form
      validation={save}
      onSubmit={(data) => save.submit({ body: settingsOf(data) })}
      onChange={() => setChanged(true)}
    >
      <Section
        title="What articles are checked against"
        description="Changing any of this checks the archive again in the background."
        footer={
          mayChange && (
            <Button type="submit" variant="primary" disabled={!changed} loading={save.isPending}>
              Save
            </Button>
          )
        }
      >
        <fieldset disabled={!mayChange} className="grid gap-x-6 gap-y-4 md:grid-cols-2">
          <Field
            name="siteAddress"
            label="Legacy site’s address"
            hint="Relative links and media addresses can then be completed with one fix."
          >
            <Input
              type="url"
              name="siteAddress"
              defaultValue={siteAddress ?? ""}
              placeholder="https://www.example.com"
            />
          </Field>
          <div className="mt-2 border-t pt-4 md:col-span-2">
            <h3 className="font-semibold">Target profile</h3>
            <p className="text-sm text-muted">
              What Graf.ly is assumed to accept; anything else is a gap. Separate names with commas.
            </p>
          </div>
          {LISTS.map(({ name, ...words }) => (
            <Field key={name} name={name} {...words}>
              <Textarea
                name={name}
                rows={2}
                spellCheck={false}
                className="field-sizing-content min-h-14"
                defaultValue={profile[name].join(", ")}
              />
            </Field>
          ))}
          <Field name="maxGenres" label="Genres per article">
            <Input
              type="number"
              name="maxGenres"
              min={1}
              max={100}
              defaultValue={profile.maxGenres}
              className="w-24"
            />
          </Field>
          <FormError className="md:col-span-2" />
        </fieldset>
      </Section>
    </Form>
  );
}
