"use client";
import { useState, type ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { plural } from "@/components/ui/format";
import { Input, Textarea } from "@/components/ui/input";
import { Notice } from "@/components/ui/notice";
import { editObject, type ObjectDetail, type ObjectFields } from "@/lib/api/objects";
import { typeName } from "@/components/archive/picker/groups";
import { ObjectPicker } from "./object-picker";
import { Thumbnail } from "@/components/archive/picker/thumbnail";

const FIELDS: Record<string, { label: string; hint?: string; long?: boolean } | undefined> = {
  slug: { label: "Slug", hint: "Its part of a web address. It does not change with the name." },
  bio: { label: "Biography", long: true },
  description: { label: "Description", long: true },
  subtype: { label: "Kind of tag", hint: "Such as People, Place or Topic" },
  css_class: { label: "Style class" },
};

interface Props {
  object: ObjectDetail;
  editable: ObjectFields;
  onClose: () => void;
}

export function EditObjectDialog({ object, editable, onClose }: Props): ReactNode {
  const [opened] = useState(editable);
  const [fields, setFields] = useState(editable);
  const [picture, setPicture] = useState(object.picture);
  const save = useApiForm(editObject, {
    success: ({ fixId }) => (fixId === null ? "Nothing changed" : "Saved"),
    onSuccess: onClose,
  });
  const set = (name: string, value: string): void => setFields({ ...fields, [name]: value });
  const changed = Object.fromEntries(
    Object.entries(fields).filter(([name, value]) => value !== opened[name]),
  );
  const [told, setTold] = useState(false);
  if (save.formError && !told) setTold(true);
  const { uses, approved, signed } = object;
  return (
    <ConfirmDialog
      size="md"
      title={`Edit ${typeName(object.type).toLowerCase()}`}
      description="The original is kept, and you can undo this."
      confirmLabel="Save"
      validation={save}
      loading={save.isPending}
      changed={fields.photo !== opened.photo}
      // A refusal has shown what a colleague wrote meanwhile, so saving again replaces that.
      onConfirm={() =>
        save.submit({ body: { key: object.key, seen: told ? editable : opened, fields: changed } })
      }
      onClose={onClose}
    >
      <div className="grid gap-3 sm:grid-cols-2">
        {Object.entries(fields).map(([name, value]) => {
          const { label = typeName(name), hint, long } = FIELDS[name] ?? {};
          const Control = long ? Textarea : Input;
          return (
            name !== "photo" && (
              <Field key={name} label={label} hint={hint} className={long ? "sm:col-span-2" : undefined}>
                <Control dir="auto" value={value} onChange={({ target }) => set(name, target.value)} />
              </Field>
            )
          );
        })}
      </div>
      {fields.photo !== undefined && (
        <div className="flex items-center gap-2">
          <Thumbnail type="author" picture={fields.photo ? picture : null} className="size-12" />
          <ObjectPicker
            group="media"
            type="image"
            label="Find the photo"
            except={[]}
            trigger={<Button size="sm">{fields.photo ? "Choose another photo" : "Choose a photo"}</Button>}
            onPick={(image) => {
              set("photo", image.id);
              setPicture(image.picture);
            }}
          />
          {fields.photo && (
            <Button size="sm" variant="ghost" onClick={() => set("photo", "")}>
              Remove the photo
            </Button>
          )}
        </div>
      )}
      <Notice tone={approved + signed > 0 ? "warning" : "neutral"}>
        {plural(uses - signed, "article")} will change.
        {approved > 0 && ` ${plural(approved, "approval")} will lapse.`}
        {signed > 0 &&
          ` ${plural(signed, "signed article")} must be signed again, unless Graf.ly has this entry already. Then someone must correct it there.`}
      </Notice>
    </ConfirmDialog>
  );
}
