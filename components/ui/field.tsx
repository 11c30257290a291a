"use client";
import clsx from "clsx";
import { createContext, use, useId, type ComponentProps, type ReactNode } from "react";
import { useFieldError } from "./form";

type ControlProps = Pick<ComponentProps<"input">, "id" | "aria-describedby" | "aria-invalid">;
const FieldContext = createContext<ControlProps>({});

/** The attributes that tie a control to the `Field` around it. */
export const useField = (): ControlProps => use(FieldContext);

interface Props {
  /** The key of this value in the request's body. The `Form` around the field finds its error by this. */
  name?: string;
  label: ReactNode;
  hint?: ReactNode;
  /** For a field that is checked while the person types. */
  error?: string | null;
  className?: string;
  children: ReactNode;
}

export function Field({ name, label, hint, error: liveError, className, children }: Props): ReactNode {
  const id = useId();
  const error = useFieldError(name ?? id) ?? liveError;
  const note = error || hint;
  const noteId = note ? `${id}-note` : undefined;
  return (
    <div data-field={name ?? id} className={clsx("flex min-w-0 flex-col gap-1.5", className)}>
      <label htmlFor={id} className="text-sm font-medium">
        {label}
      </label>
      <FieldContext value={{ id, "aria-describedby": noteId, "aria-invalid": error ? true : undefined }}>
        {children}
      </FieldContext>
      {note && (
        <p
          id={noteId}
          role={error ? "alert" : undefined}
          className={clsx("text-xs", error ? "text-danger" : "text-muted")}
        >
          {note}
        </p>
      )}
    </div>
  );
}
