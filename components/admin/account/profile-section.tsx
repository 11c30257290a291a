"use client";
import { useState, type ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Form, FormError } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { updateMe } from "@/lib/api/people";
import type { Actor } from "@/lib/api/roles";

export function ProfileSection({ me }: { me: Actor }): ReactNode {
  const [name, setName] = useState(me.name);
  const save = useApiForm(updateMe, { success: "Your name is saved." });
  return (
    <Form validation={save} onSubmit={() => save.submit({ body: { name } })}>
      <Section
        title="Profile"
        footer={
          <Button type="submit" loading={save.isPending} disabled={name.trim() === me.name}>
            Save name
          </Button>
        }
      >
        <div className="grid gap-4 sm:grid-cols-2">
          <Field name="name" label="Name" hint="Shown beside your decisions and comments.">
            <Input
              value={name}
              required
              maxLength={100}
              autoComplete="name"
              onChange={(event) => setName(event.target.value)}
            />
          </Field>
          <Field label="Email" hint="You sign in with this.">
            <Input value={me.email} readOnly className="bg-sunken" />
          </Field>
          <FormError className="sm:col-span-2" />
        </div>
      </Section>
    </Form>
  );
}
