"use client";
import clsx from "clsx";
import { LoaderCircle, type LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { Tooltip } from "./tooltip";

const VARIANTS = {
  primary: "bg-accent text-on-accent shadow-card hover:bg-accent-hover",
  secondary: "border border-line-strong bg-surface text-ink shadow-card hover:bg-sunken",
  ghost: "text-muted hover:bg-hover hover:text-ink aria-expanded:bg-hover aria-pressed:bg-hover",
  danger: "bg-danger text-on-accent shadow-card hover:bg-danger/90",
};
const SIZES = { sm: "h-7 px-2.5", md: "h-8 px-3", lg: "h-10 px-4 text-base" };
const SQUARES = { sm: "size-7", md: "size-8", lg: "size-10" };

interface Look {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  icon?: LucideIcon;
}

type ButtonProps = ComponentProps<"button"> & Look & { loading?: boolean };

export function Button({
  variant = "secondary",
  size = "md",
  icon: Icon,
  loading,
  disabled,
  className,
  children,
  ...props
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      disabled={disabled || loading}
      className={clsx("button", VARIANTS[variant], (children ? SIZES : SQUARES)[size], className)}
      {...props}
    >
      {loading ? <LoaderCircle className="animate-spin" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({
  label,
  ...props
}: ButtonProps & { label: string; icon: LucideIcon }): ReactNode {
  return (
    <Tooltip content={label}>
      <Button variant="ghost" aria-label={label} {...props} />
    </Tooltip>
  );
}

/** With `download`, this is a plain `a` element, so that Next's router does not handle the click. */
export function LinkButton({
  variant = "secondary",
  size = "md",
  icon: Icon,
  className,
  children,
  ...props
}: ComponentProps<"a"> & Look & { href: string }): ReactNode {
  const Anchor = props.download ? "a" : Link;
  return (
    <Anchor
      className={clsx("button", VARIANTS[variant], (children ? SIZES : SQUARES)[size], className)}
      {...props}
    >
      {Icon && <Icon />}
      {children}
    </Anchor>
  );
}
