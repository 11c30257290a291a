import { z } from "zod";
import { endpoint, RowId, RowParams } from "./endpoint";
import { may, Role, type Actor } from "./roles";

export const Recipient = z.union(
  [z.strictObject({ personId: z.string().max(100) }), z.strictObject({ role: Role })],
  {
    error: "Give either a personId or a role",
  },
);
export type Recipient = z.infer<typeof Recipient>;

/** Where a request without a recipient goes: to the first of these roles that a colleague has. */
export function defaultRole(colleagues: readonly { role: Role }[]): Role {
  const roles = ["developer", "lead"] as const;
  return roles.find((role) => colleagues.some((person) => person.role === role)) ?? "admin";
}

const Named = z.object({ id: z.string(), name: z.string() });

/** The request for changes that stands on an article. */
export const ChangeRequest = z.object({
  id: z.number().describe("The articles of one bulk request share it"),
  text: z.string().nullable(),
  from: Named,
  toPerson: Named.nullable(),
  toRole: Role.nullable(),
  answer: z
    .object({ actorName: z.string(), text: z.string().nullable(), createdAt: z.string() })
    .nullable()
    .describe("The recipient says that it is done. The request stands until a person lifts it"),
});
export type ChangeRequest = z.infer<typeof ChangeRequest>;

export const recipientName = ({ toPerson, toRole }: Pick<ChangeRequest, "toPerson" | "toRole">): string =>
  toPerson?.name ?? `the ${toRole}s`;

/** Its recipient may answer a request, and so may the article's assignee, a lead and an admin. */
export const mayAnswer = (actor: Actor, request: ChangeRequest, assigneeId: string | undefined): boolean =>
  may(actor.role, "sign") ||
  actor.role === request.toRole ||
  [request.toPerson?.id, assigneeId].includes(actor.id);

export const answerRequest = endpoint({
  method: "POST",
  path: "/requests/{id}/answer",
  summary:
    "Say that a request for changes is done, and send it back to the person who asked; it lifts nothing",
  permission: "read",
  params: RowParams,
  body: z.object({
    text: z.string().trim().max(10_000).nullish(),
    documentIds: z.array(RowId).max(10_000).optional().describe("All its articles unless given"),
  }),
  reply: z.object({ answered: z.number(), message: z.string() }),
});
