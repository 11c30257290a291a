"use client";
import { useState, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { updateMe } from "@/lib/api/people";
import type { Actor } from "@/lib/api/roles";

export function ProfileSection({ me }: { me: Actor }): ReactNode {
  const [name, setName] = useState(me.name);
  const save = useApiMutation(updateMe, { success: "Your name is saved." });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        save.mutate({ body: { name } });
      }}
    >
      <Section
        title="Profile"
        footer={
          <Button type="submit" loading={save.isPending} disabled={name.trim() === me.name}>
            Save name
          </Button>
        }
      >
        <div className="grid gap-4 sm:grid-cols-2">
          <Field label="Name" hint="Shown beside your decisions and comments.">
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
        </div>
      </Section>
    </form>
  );
}
