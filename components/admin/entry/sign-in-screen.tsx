"use client";
import type { ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { PasswordInput } from "@/components/ui/password-input";
import { signIn } from "@/lib/api/people";
import { destination } from "./destination";
import { EntryForm } from "./entry-form";
import { EntryLayout } from "./entry-layout";

export function SignInScreen(): ReactNode {
  const attempt = useApiForm(signIn, {
    invalidates: [],
    onSuccess: () => window.location.replace(destination(window.location.href)),
  });
  return (
    <EntryLayout
      title="Sign in"
      description="Proof the archive before it moves into Graf.ly."
      footnote="New here, or forgotten your password? Ask an admin for a link. The first admin’s link is printed in the terminal where Galley was started."
    >
      <EntryForm
        action="Sign in"
        form={attempt}
        onSubmit={(valueOf) =>
          attempt.submit({ body: { email: valueOf("email"), password: valueOf("password") } })
        }
      >
        <Field name="email" label="Email">
          <Input name="email" type="email" autoComplete="username" required autoFocus />
        </Field>
        <Field name="password" label="Password">
          <PasswordInput name="password" autoComplete="current-password" />
        </Field>
      </EntryForm>
    </EntryLayout>
  );
}
