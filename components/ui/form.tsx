"use client";
import { createContext, use, type ComponentProps, type ReactNode } from "react";
import { Notice } from "./notice";
import { fieldNameOf, type Validation } from "./use-validation";

const FormContext = createContext<Validation | undefined>(undefined);

export const useFieldError = (name: string): string | undefined => use(FormContext)?.fieldErrors[name];

interface Props extends Omit<ComponentProps<"form">, "id" | "onSubmit" | "onChange"> {
  /** From `useApiForm` or `useValidation`. A form without fields needs none. */
  validation?: Validation;
  onSubmit: (data: FormData, element: HTMLFormElement) => void;
  onChange?: () => void;
}

/** Gives each `Field` inside it the error for its `name`, until the person changes that field. */
export function Form({ validation, onSubmit, onChange, ...props }: Props): ReactNode {
  return (
    <FormContext value={validation}>
      <form
        {...props}
        id={validation?.formId}
        noValidate={validation !== undefined}
        onSubmit={(event) => {
          event.preventDefault();
          // React passes the events of a dialog up to the form that opened the dialog.
          event.stopPropagation();
          onSubmit(new FormData(event.currentTarget), event.currentTarget);
        }}
        onChange={({ target }) => {
          const name = fieldNameOf(target);
          if (name) validation?.clear(name);
          onChange?.();
        }}
      />
    </FormContext>
  );
}

/** Shows the server's refusal. Put it after the fields; a `Dialog` has one already. */
export function FormError({ className }: { className?: string }): ReactNode {
  const error = use(FormContext)?.formError;
  if (!error) return null;
  return (
    <Notice tone="danger" className={className}>
      {error}
    </Notice>
  );
}
