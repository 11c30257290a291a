"use client";
import { CircleAlert, Lock, RotateCw, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { errorMessage } from "./error-message";
import { ApiError } from "@/lib/api/request";
import { Button } from "./button";
import { EmptyState } from "./empty-state";

const REFUSALS = new Map([
  [403, { icon: Lock, title: "Your role cannot open this" }],
  [404, { icon: SearchX, title: "Not found" }],
]);

export function ErrorState({ error, onRetry }: { error: unknown; onRetry?: () => void }): ReactNode {
  const refusal = error instanceof ApiError ? REFUSALS.get(error.status) : undefined;
  return (
    <div role="alert">
      <EmptyState
        {...(refusal ?? { icon: CircleAlert, title: "This could not be loaded" })}
        action={
          onRetry &&
          !refusal && (
            <Button icon={RotateCw} onClick={onRetry}>
              Try again
            </Button>
          )
        }
      >
        {errorMessage(error)}
      </EmptyState>
    </div>
  );
}
