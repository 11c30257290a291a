"use client";

export function TargetBadge(): null {
  return null;
}
