import { Role } from "@/lib/api/roles";

export const ROLES: Record<Role, { label: string; withArticle: string; does: string }> = {
  editor: { label: "Editor", withArticle: "an editor", does: "reads, corrects and decides on articles" },
  lead: {
    label: "Lead",
    withArticle: "a lead",
    does: "reviews, uploads, settles gaps, signs batches and pushes them",
  },
  developer: {
    label: "Developer",
    withArticle: "a developer",
    does: "uploads exports, applies fixes and settles gaps",
  },
  admin: {
    label: "Admin",
    withArticle: "an admin",
    does: "can do everything, and manages people and settings",
  },
};

export const ROLE_OPTIONS: { value: Role; label: string }[] = Role.options.map((value) => ({
  value,
  label: ROLES[value].label,
}));
