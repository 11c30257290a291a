"use client";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Form, FormError } from "@/components/ui/form";
import { useHydrated } from "@/components/ui/use-hydrated";
import type { Validation } from "@/components/ui/use-validation";

interface Props {
  action: string;
  form: Validation & { isPending: boolean; reply: unknown };
  onSubmit: (valueOf: (name: string) => string) => void;
  children: ReactNode;
}

/**
 * The inputs are uncontrolled, so that password managers work and text typed before the scripts load is kept.
 */
export function EntryForm({ action, form, onSubmit, children }: Props): ReactNode {
  const interactive = useHydrated();
  return (
    <Form
      validation={form}
      className="flex flex-col gap-4 [&_input]:h-10 [&_input]:text-base"
      onSubmit={(data) => onSubmit((name) => String(data.get(name) ?? ""))}
    >
      {children}
      <FormError />
      <Button
        type="submit"
        variant="primary"
        size="lg"
        className="mt-1"
        disabled={!interactive}
        loading={form.isPending || form.reply !== undefined}
      >
        {action}
      </Button>
    </Form>
  );
}
