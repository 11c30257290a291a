"use client";
import type { ReactNode } from "react";
import { errorMessage } from "@/components/ui/error-message";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { useHydrated } from "@/components/ui/use-hydrated";

interface Props {
  action: string;
  state: { error: Error | null; isPending: boolean; isSuccess: boolean };
  onSubmit: (valueOf: (name: string) => string) => void;
  children: ReactNode;
}

/** The fields are the browser's own, so that password managers, and typing before the scripts load, both work. */
export function EntryForm({ action, state, onSubmit, children }: Props): ReactNode {
  const interactive = useHydrated();
  return (
    <form
      className="flex flex-col gap-4 [&_input]:h-10 [&_input]:text-base"
      onSubmit={(event) => {
        event.preventDefault();
        const data = new FormData(event.currentTarget);
        onSubmit((name) => String(data.get(name) ?? ""));
      }}
    >
      {children}
      {state.error && <Notice tone="danger">{errorMessage(state.error)}</Notice>}
      <Button
        type="submit"
        variant="primary"
        size="lg"
        className="mt-1"
        disabled={!interactive}
        loading={state.isPending || state.isSuccess}
      >
        {action}
      </Button>
    </form>
  );
}
