"use client";
import { useSyncExternalStore, type ReactNode } from "react";
import { errorMessage } from "@/components/ui/error-message";
import { useApi } from "@/components/api/use-api";
import { ROLES } from "@/components/admin/people/roles";
import { useApiForm } from "@/components/api/use-api-form";
import { LinkButton } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { PasswordInput } from "@/components/ui/password-input";
import { SkeletonRows } from "@/components/ui/skeleton";
import { join, MIN_PASSWORD, readLink, type LinkDetail } from "@/lib/api/people";
import { EntryForm } from "./entry-form";
import { EntryLayout } from "./entry-layout";

function wordsFor({ kind, role }: LinkDetail): { title: string; description: string; action: string } {
  return {
    setup: {
      title: "Set up Galley",
      description: "You will be its first admin, and can then invite the others.",
      action: "Create the admin",
    },
    invitation: {
      title: "Welcome to Galley",
      description: `You are invited as ${ROLES[role].withArticle}, who ${ROLES[role].does}.`,
      action: "Join",
    },
    reset: {
      title: "Choose a password",
      description: "It replaces your old one, and signs out your other browsers.",
      action: "Save and sign in",
    },
  }[kind];
}

function JoinForm({ token, link }: { token: string; link: LinkDetail }): ReactNode {
  const { action, ...heading } = wordsFor(link);
  const attempt = useApiForm(join, {
    invalidates: [],
    onSuccess: () => window.location.replace("/"),
  });
  return (
    <EntryLayout {...heading}>
      <EntryForm
        action={action}
        form={attempt}
        onSubmit={(valueOf) =>
          attempt.submit({
            body: { token, name: valueOf("name"), email: valueOf("email"), password: valueOf("password") },
          })
        }
      >
        <Field name="name" label="Your name" hint="Shown beside your decisions and comments.">
          <Input
            name="name"
            autoComplete="name"
            defaultValue={link.name ?? ""}
            maxLength={100}
            required
            autoFocus
          />
        </Field>
        <Field name="email" label="Email">
          <Input
            name="email"
            type="email"
            autoComplete="username"
            defaultValue={link.email ?? ""}
            readOnly={link.email !== null}
            required
            className="read-only:bg-sunken"
          />
        </Field>
        <Field name="password" label="Password" hint={`At least ${MIN_PASSWORD} characters.`}>
          <PasswordInput name="password" autoComplete="new-password" />
        </Field>
      </EntryForm>
    </EntryLayout>
  );
}

function onHashChange(listener: () => void): () => void {
  window.addEventListener("hashchange", listener);
  return () => window.removeEventListener("hashchange", listener);
}

export function JoinScreen(): ReactNode {
  const token = useSyncExternalStore(
    onHashChange,
    () => window.location.hash.slice(1, 200),
    () => undefined,
  );
  const link = useApi(
    readLink,
    { body: { token: token ?? "" } },
    { enabled: Boolean(token), staleTime: Infinity },
  );
  if (token && link.data) return <JoinForm key={token} token={token} link={link.data} />;
  if (token === "" || link.error) {
    const reason = link.error
      ? errorMessage(link.error)
      : "Its end is missing. Copy the whole link and open it again.";
    return (
      <EntryLayout title="This link does not work" description={reason}>
        <LinkButton href="/sign-in" size="lg">
          Go to sign in
        </LinkButton>
      </EntryLayout>
    );
  }
  return (
    <EntryLayout title="One moment" description="Checking your link.">
      <SkeletonRows />
    </EntryLayout>
  );
}
