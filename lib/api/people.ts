import { z } from "zod";
import { Done, endpoint, IdParams } from "./endpoint";
import { Actor, Role } from "./roles";

export const MIN_PASSWORD = 10;

const Email = z.string().trim().toLowerCase().max(254).pipe(z.email("Not an email address"));
const Name = z
  .string()
  .trim()
  .min(1, "Give a name")
  .max(100)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, "A name is plain text on one line");
const Password = z.string().min(MIN_PASSWORD, `Use at least ${MIN_PASSWORD} characters`).max(128);
const LinkToken = z.string().min(1).max(200);

export const Person = Actor.extend({
  active: z.boolean().describe("False once their access is removed"),
  createdAt: z.string(),
});
export type Person = z.infer<typeof Person>;

export const LinkKind = z.enum(["setup", "invitation", "reset"]);
export type LinkKind = z.infer<typeof LinkKind>;

export const Invitation = z.object({ id: z.string(), email: z.string(), role: Role, expiresAt: z.string() });
export type Invitation = z.infer<typeof Invitation>;

export const IssuedLink = z.object({
  path: z.string().describe("Beneath the console's address. It is shown only once."),
  expiresAt: z.string(),
});
export type IssuedLink = z.infer<typeof IssuedLink>;

export const LinkDetail = z.object({
  kind: LinkKind,
  role: Role,
  email: z.string().nullable(),
  name: z.string().nullable(),
});
export type LinkDetail = z.infer<typeof LinkDetail>;

export const ApiToken = z.object({
  id: z.string(),
  name: z.string(),
  hint: z.string().describe("The token's last characters"),
  createdAt: z.string(),
  lastUsedAt: z.string().nullable(),
});
export type ApiToken = z.infer<typeof ApiToken>;

export const getMe = endpoint({
  method: "GET",
  path: "/me",
  summary: "Read who is signed in",
  permission: "read",
  reply: Actor,
});

export const updateMe = endpoint({
  method: "PATCH",
  path: "/me",
  summary: "Change your name",
  permission: "read",
  body: z.object({ name: Name }),
  reply: Actor,
});

export const changePassword = endpoint({
  method: "POST",
  path: "/me/password",
  summary: "Change your password, which signs out your other browsers",
  permission: "read",
  body: z.object({ current: z.string().max(128), password: Password }),
  reply: Done,
});

export const signIn = endpoint({
  method: "POST",
  path: "/sign-in",
  summary: "Sign in; the reply sets the cookie",
  permission: "public",
  body: z.object({ email: Email, password: z.string().max(128) }),
  reply: Done,
});

export const signOut = endpoint({
  method: "POST",
  path: "/sign-out",
  summary: "Sign out",
  permission: "public",
  reply: Done,
});

export const readLink = endpoint({
  method: "POST",
  path: "/join/check",
  summary: "Read what a one-time link is for, without using it up",
  permission: "public",
  body: z.object({ token: LinkToken }),
  reply: LinkDetail,
});

export const join = endpoint({
  method: "POST",
  path: "/join",
  summary: "Use a one-time link to set a password, and sign in",
  permission: "public",
  body: z.object({
    token: LinkToken,
    name: Name,
    email: Email.optional().describe("Only the link that creates the first admin asks for it"),
    password: Password,
  }),
  reply: Done,
});

export const listPeople = endpoint({
  method: "GET",
  path: "/people",
  summary: "List the people, by name",
  permission: "read",
  reply: z.object({ people: z.array(Person) }),
});

export const updatePerson = endpoint({
  method: "PATCH",
  path: "/people/{id}",
  summary: "Set a person's role, or remove or restore their access",
  permission: "administer",
  params: IdParams,
  body: z.object({ role: Role.optional(), active: z.boolean().optional() }),
  reply: Person,
});

export const resetPassword = endpoint({
  method: "POST",
  path: "/people/{id}/password-link",
  summary: "Make a one-time link with which a person sets a new password",
  permission: "administer",
  params: IdParams,
  reply: IssuedLink,
  status: 201,
});

export const listInvitations = endpoint({
  method: "GET",
  path: "/invitations",
  summary: "List the open invitations",
  permission: "administer",
  reply: z.object({ invitations: z.array(Invitation) }),
});

export const invite = endpoint({
  method: "POST",
  path: "/invitations",
  summary: "Invite a person by a one-time link",
  permission: "administer",
  body: z.object({ email: Email, role: Role }),
  reply: IssuedLink.extend({ mailed: z.boolean().describe("Galley has queued a mail with the link") }),
  status: 201,
});

export const cancelInvitation = endpoint({
  method: "DELETE",
  path: "/invitations/{id}",
  summary: "Cancel an invitation",
  permission: "administer",
  params: IdParams,
  reply: Done,
});

export const listTokens = endpoint({
  method: "GET",
  path: "/tokens",
  summary: "List your API tokens",
  permission: "read",
  reply: z.object({ tokens: z.array(ApiToken) }),
});

export const createToken = endpoint({
  method: "POST",
  path: "/tokens",
  summary: "Make an API token, which is shown only once",
  permission: "read",
  body: z.object({ name: Name }),
  reply: z.object({ id: z.string(), token: z.string() }),
  status: 201,
});

export const revokeToken = endpoint({
  method: "DELETE",
  path: "/tokens/{id}",
  summary: "Revoke one of your API tokens",
  permission: "read",
  params: IdParams,
  reply: Done,
});
