"use client";
import { Braces, CircleUser, LogOut, Monitor, Moon, Sun } from "lucide-react";
import type { ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMe } from "@/components/api/use-me";
import { Avatar } from "@/components/ui/avatar";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem, MenuLabel, MenuSeparator } from "@/components/ui/menu";
import { Skeleton } from "@/components/ui/skeleton";
import { signOut } from "@/lib/api/people";
import { chooseTheme, currentTheme } from "./theme";

const THEMES = [
  { theme: "system", label: "Match the system", icon: Monitor },
  { theme: "light", label: "Light", icon: Sun },
  { theme: "dark", label: "Dark", icon: Moon },
] as const;

function ThemeChoices(): ReactNode {
  return THEMES.map(({ theme, label, icon }) => (
    <MenuItem key={theme} icon={icon} checked={currentTheme() === theme} onSelect={() => chooseTheme(theme)}>
      {label}
    </MenuItem>
  ));
}

export function AccountMenu(): ReactNode {
  const me = useMe();
  // A full load, so that nothing fetched for this person stays in memory.
  const leave = useApiMutation(signOut, {
    invalidates: [],
    onSuccess: () => window.location.assign("/sign-in"),
  });
  if (!me) return <Skeleton className="mx-1 size-6" />;
  return (
    <Menu
      trigger={
        <Button variant="ghost" aria-label={`Account: ${me.name}`} className="px-1!">
          <Avatar name={me.name} />
        </Button>
      }
    >
      <MenuLabel>
        <span className="block truncate text-sm font-medium text-ink">{me.name}</span>
        <span className="block truncate">
          <span className="capitalize">{me.role}</span> · {me.email}
        </span>
      </MenuLabel>
      <MenuSeparator />
      <MenuItem icon={CircleUser} href="/account">
        Account and tokens
      </MenuItem>
      <MenuItem icon={Braces} href="/api-docs">
        API reference
      </MenuItem>
      <MenuSeparator />
      <ThemeChoices />
      <MenuSeparator />
      <MenuItem icon={LogOut} onSelect={() => leave.mutate({})}>
        Sign out
      </MenuItem>
    </Menu>
  );
}
