export type Tone = "neutral" | "accent" | "success" | "warning" | "danger" | "gap";

export const TEXT: Record<Tone, string> = {
  neutral: "text-muted",
  accent: "text-accent",
  success: "text-success",
  warning: "text-warning",
  danger: "text-danger",
  gap: "text-gap",
};

export const GROUND: Record<Tone, string> = {
  neutral: "bg-sunken",
  accent: "bg-accent-soft",
  success: "bg-success-soft",
  warning: "bg-warning-soft",
  danger: "bg-danger-soft",
  gap: "bg-gap-soft",
};

export const FILL: Record<Tone, string> = {
  neutral: "bg-faint",
  accent: "bg-accent",
  success: "bg-success-fill",
  warning: "bg-warning-fill",
  danger: "bg-danger-fill",
  gap: "bg-gap-fill",
};
