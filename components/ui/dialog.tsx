"use client";
import clsx from "clsx";
import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { useMemo, type ReactNode } from "react";
import { Button } from "./button";
import { Form, FormError } from "./form";
import { useDiscardGuard } from "./use-discard-guard";
import type { Validation } from "./use-validation";

const WIDTHS = { sm: "max-w-md", md: "max-w-xl", lg: "max-w-3xl" };

/**
 * The control that gets the focus back when a dialog closes. A menu is closed by then, so its button is used.
 */
function focusedControl(): HTMLElement | null {
  const focused = globalThis.document?.activeElement;
  const menuButton = focused?.closest("[role=menu]")?.getAttribute("aria-labelledby");
  return menuButton ? document.getElementById(menuButton) : (focused as HTMLElement | null);
}

/** A field that is marked `data-takes-escape` answers Esc itself, and its dialog stays open. */
export function leaveEscapeToField(event: KeyboardEvent): void {
  if (document.activeElement?.matches("[data-takes-escape]")) event.preventDefault();
}

/** These fields take the focus by themselves, but a dialog underneath takes it back before this one is ready. */
function focusMainField(event: Event): void {
  const field = (event.target as Element).querySelector<HTMLElement>(
    "[contenteditable=true], input[role=combobox]",
  );
  if (!field) return;
  event.preventDefault();
  field.focus();
}

export interface DialogProps {
  /** True by default, so a caller can render the dialog only when it is needed. */
  open?: boolean;
  onClose: () => void;
  title: ReactNode;
  description?: ReactNode;
  size?: keyof typeof WIDTHS;
  footer?: ReactNode;
  /** Makes the dialog a form, which Enter or a `type="submit"` button sends. */
  onSubmit?: () => void;
  /** For a dialog with fields: their errors and the server's refusal are then shown in it. */
  validation?: Validation;
  /** Something other than typing has changed. Esc asks before it discards that, as it does for typing. */
  changed?: boolean;
  children?: ReactNode;
}

export function Dialog({
  open = true,
  onClose,
  title,
  description,
  size = "md",
  footer,
  onSubmit,
  validation,
  changed,
  children,
}: DialogProps): ReactNode {
  const guard = useDiscardGuard(onClose, changed);
  // Radix returns the focus only to a trigger of its own.
  const opener = useMemo(() => (open ? focusedControl() : null), [open]);
  const body = (
    <>
      <div className="flex flex-col gap-4 p-5">
        <div className="pr-8">
          <Radix.Title className="font-serif text-[1.375rem] leading-tight font-medium break-words">
            {title}
          </Radix.Title>
          {description && (
            <Radix.Description className="mt-1.5 text-sm text-muted">{description}</Radix.Description>
          )}
        </div>
        {children}
        {validation && <FormError />}
      </div>
      {footer && (
        <div className="flex flex-wrap items-center justify-end gap-2 border-t px-5 py-3">{footer}</div>
      )}
    </>
  );
  return (
    <Radix.Root open={open} onOpenChange={guard.close}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-50 grid items-start justify-items-center overflow-y-auto bg-black/45 p-3 sm:p-6 sm:pt-[10vh]">
          <Radix.Content
            {...(!description && { "aria-describedby": undefined })}
            {...guard.watch}
            onOpenAutoFocus={focusMainField}
            onCloseAutoFocus={() => opener?.focus()}
            onEscapeKeyDown={leaveEscapeToField}
            // A stray click must not throw away a form, or a secret that is shown once.
            onInteractOutside={(event) => footer && event.preventDefault()}
            className={clsx("floating relative w-full min-w-0 rounded-xl", WIDTHS[size])}
          >
            {onSubmit ? (
              <Form validation={validation} onSubmit={() => onSubmit()}>
                {body}
              </Form>
            ) : (
              body
            )}
            <Radix.Close asChild>
              <Button
                variant="ghost"
                size="sm"
                icon={X}
                aria-label="Close"
                className="absolute top-4 right-4"
              />
            </Radix.Close>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
      {guard.question}
    </Radix.Root>
  );
}
