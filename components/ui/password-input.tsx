"use client";
import clsx from "clsx";
import { Eye, EyeOff } from "lucide-react";
import { useState, type ComponentProps, type ReactNode } from "react";
import { Button } from "./button";
import { Input } from "./input";

export function PasswordInput({ className, ...props }: ComponentProps<"input">): ReactNode {
  const [shown, setShown] = useState(false);
  return (
    <span className="relative flex items-center">
      <Input
        required
        maxLength={128}
        {...props}
        type={shown ? "text" : "password"}
        className={clsx("pr-10", className)}
      />
      <Button
        variant="ghost"
        size="sm"
        icon={shown ? EyeOff : Eye}
        aria-label={shown ? "Hide what you type" : "Show what you type"}
        onClick={() => setShown(!shown)}
        className="absolute right-1"
      />
    </span>
  );
}
