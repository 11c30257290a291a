import { useId, useState } from "react";
import { flushSync } from "react-dom";
import { toast } from "sonner";
import type { z } from "zod";
import { errorMessage } from "./error-message";
import { controlError, schemaErrors, type FormErrors } from "./form-errors";

export interface Validation {
  /** The id of the `Form` element. */
  formId: string;
  fieldErrors: FormErrors["fields"];
  /** The server's refusal, or an error that belongs to no field. `FormError` shows it. */
  formError: string | null;
  /** Whether the body may be sent. If not, the errors are shown and the first wrong field takes the focus. */
  check: (schema: z.ZodType, body: unknown) => boolean;
  showRefusal: (error: Error) => void;
  /** Removes one field's error, or all errors if no name is given. */
  clear: (name?: string) => void;
}

const NONE: FormErrors = { fields: {}, others: [] };

/** The name of the `Field` around an element. */
export const fieldNameOf = (element: Element): string | undefined =>
  element.closest<HTMLElement>("[data-field]")?.dataset.field;

function errorsOf(form: HTMLElement | null, schema: z.ZodType, body: unknown): FormErrors {
  const controls = [...(form?.querySelectorAll<HTMLInputElement>("input, textarea, select") ?? [])];
  const names = controls.flatMap((control) => fieldNameOf(control) ?? []);
  const errors = schemaErrors(schema, body, names);
  for (const control of controls) {
    const error = control.willValidate && controlError(control);
    if (!error) continue;
    const name = fieldNameOf(control);
    if (name) errors.fields[name] = error;
    else errors.others.push(error);
  }
  return errors;
}

function focusFirstError(form: HTMLElement | null): void {
  const wrong = [...(form?.querySelectorAll<HTMLElement>("[aria-invalid=true]") ?? [])];
  // A closed section would hide its errors.
  for (const control of wrong) control.closest("details")?.setAttribute("open", "");
  wrong[0]?.focus();
}

/** The errors of one `Form`. A form that makes one API call uses `useApiForm`, which includes this. */
export function useValidation(): Validation {
  const formId = useId();
  const [errors, setErrors] = useState(NONE);
  return {
    formId,
    fieldErrors: errors.fields,
    formError: [...new Set(errors.others)].join(" ") || null,
    check(schema, body) {
      const form = document.getElementById(formId);
      const found = errorsOf(form, schema, body);
      // Drawn at once, so that a screen reader reads the error when its field takes the focus.
      flushSync(() => setErrors(found));
      focusFirstError(form);
      return found.others.length === 0 && Object.keys(found.fields).length === 0;
    },
    showRefusal(error) {
      // The person may have closed the form while the server was working.
      if (document.getElementById(formId)) setErrors({ fields: {}, others: [errorMessage(error)] });
      else toast.error(errorMessage(error));
    },
    clear(name) {
      if (name === undefined) return setErrors(NONE);
      if (!Object.hasOwn(errors.fields, name)) return;
      const { [name]: _corrected, ...fields } = errors.fields;
      setErrors({ ...errors, fields });
    },
  };
}
