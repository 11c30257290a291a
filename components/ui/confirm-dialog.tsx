"use client";
import type { ReactNode } from "react";
import { Button } from "./button";
import { Dialog, type DialogProps } from "./dialog";

interface Props extends Omit<DialogProps, "footer" | "onSubmit"> {
  confirmLabel: string;
  onConfirm: () => void;
  danger?: boolean;
  loading?: boolean;
  disabled?: boolean;
}

/** A form with Cancel and one action. The caller closes it when the action has succeeded. */
export function ConfirmDialog({
  confirmLabel,
  onConfirm,
  danger,
  loading,
  disabled,
  ...props
}: Props): ReactNode {
  return (
    <Dialog
      size="sm"
      {...props}
      onSubmit={onConfirm}
      footer={
        <>
          <Button onClick={props.onClose}>Cancel</Button>
          <Button type="submit" variant={danger ? "danger" : "primary"} loading={loading} disabled={disabled}>
            {confirmLabel}
          </Button>
        </>
      }
    />
  );
}
