import { z } from "zod";

export const Role = z.enum(["editor", "lead", "developer", "admin"]);
export type Role = z.infer<typeof Role>;

const PERMISSIONS = {
  read: ["editor", "lead", "developer", "admin"],
  /** Editors correct articles and developers clear causes, so both may apply fixes. */
  fix: ["editor", "lead", "developer", "admin"],
  decide: ["editor", "lead", "admin"],
  sign: ["lead", "admin"],
  upload: ["developer", "lead", "admin"],
  settle: ["developer", "lead", "admin"],
  administer: ["admin"],
} as const satisfies Record<string, readonly Role[]>;

export type Permission = keyof typeof PERMISSIONS;

export const rolesThatMay = (permission: Permission): readonly Role[] => PERMISSIONS[permission];
export const may = (role: Role, permission: Permission): boolean => rolesThatMay(permission).includes(role);

/** Whoever is signed in. */
export const Actor = z.object({ id: z.string(), name: z.string(), email: z.string(), role: Role });
export type Actor = z.infer<typeof Actor>;
