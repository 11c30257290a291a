"use client";
import type { ReactNode } from "react";
import { errorMessage } from "@/components/ui/error-message";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { PasswordInput } from "@/components/ui/password-input";
import { changePassword, MIN_PASSWORD } from "@/lib/api/people";

export function PasswordSection(): ReactNode {
  const change = useApiMutation(changePassword, {
    invalidates: [],
    success: "Your password is changed.",
    onError: () => undefined,
  });
  return (
    <form
      method="post"
      onSubmit={(event) => {
        event.preventDefault();
        const form = event.currentTarget;
        const data = new FormData(form);
        const body = { current: String(data.get("current")), password: String(data.get("password")) };
        change.mutate({ body }, { onSuccess: () => form.reset() });
      }}
    >
      <Section
        title="Password"
        description="Changing it signs out your other browsers."
        footer={
          <Button type="submit" loading={change.isPending}>
            Change password
          </Button>
        }
      >
        <div className="grid gap-4 sm:grid-cols-2">
          <Field label="Current password" error={change.error && errorMessage(change.error)}>
            <PasswordInput name="current" autoComplete="current-password" />
          </Field>
          <Field label="New password" hint={`At least ${MIN_PASSWORD} characters.`}>
            <PasswordInput name="password" autoComplete="new-password" minLength={MIN_PASSWORD} />
          </Field>
        </div>
      </Section>
    </form>
  );
}
