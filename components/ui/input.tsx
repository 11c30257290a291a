"use client";
import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";
import { useField } from "./field";

export function Input({ className, ...props }: ComponentProps<"input">): ReactNode {
  return <input {...useField()} className={clsx("control", className)} {...props} />;
}

export function Textarea({ className, ...props }: ComponentProps<"textarea">): ReactNode {
  return <textarea rows={3} {...useField()} className={clsx("control py-1.5", className)} {...props} />;
}
