"use client";
import type { ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Form, FormError } from "@/components/ui/form";
import { PasswordInput } from "@/components/ui/password-input";
import { changePassword, MIN_PASSWORD } from "@/lib/api/people";

export function PasswordSection(): ReactNode {
  const change = useApiForm(changePassword, {
    invalidates: [],
    success: "Your password is changed.",
  });
  return (
    <Form
      validation={change}
      method="post"
      onSubmit={(data, element) => {
        const body = { current: String(data.get("current")), password: String(data.get("password")) };
        change.submit({ body }, () => element.reset());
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
          <Field name="current" label="Current password">
            <PasswordInput name="current" autoComplete="current-password" />
          </Field>
          <Field name="password" label="New password" hint={`At least ${MIN_PASSWORD} characters.`}>
            <PasswordInput name="password" autoComplete="new-password" />
          </Field>
          <FormError className="sm:col-span-2" />
        </div>
      </Section>
    </Form>
  );
}
