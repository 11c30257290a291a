"use client";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { PasswordInput } from "@/components/ui/password-input";
import { signIn } from "@/lib/api/people";
import { call } from "@/lib/api/request";
import { destination } from "./destination";
import { EntryForm } from "./entry-form";
import { EntryLayout } from "./entry-layout";

export function SignInScreen(): ReactNode {
  const attempt = useMutation({
    mutationFn: (body: { email: string; password: string }) => call(signIn, { body }),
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
        state={attempt}
        onSubmit={(valueOf) => attempt.mutate({ email: valueOf("email"), password: valueOf("password") })}
      >
        <Field label="Email">
          <Input name="email" type="email" autoComplete="username" required autoFocus />
        </Field>
        <Field label="Password">
          <PasswordInput name="password" autoComplete="current-password" />
        </Field>
      </EntryForm>
    </EntryLayout>
  );
}
