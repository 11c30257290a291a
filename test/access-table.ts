import type { Role } from "@/lib/api/roles";

export type Caller = Role | "nobody";

const EVERYONE: Caller[] = ["editor", "developer", "lead", "admin"];

/** Who may make each call, written apart from the endpoints so that a slip in one of them shows. */
const ACCESS: { callers: Caller[]; calls: string[] }[] = [
  {
    callers: ["nobody", "editor", "developer", "lead", "admin"],
    calls: [
      "GET /format/schema",
      "GET /recipe/schema",
      "POST /sign-in",
      "POST /sign-out",
      "POST /join/check",
      "POST /join",
      "GET /health",
      "GET /openapi.json",
    ],
  },
  {
    callers: EVERYONE,
    calls: [
      "POST /documents/{id}/comments",
      "DELETE /comments/{id}",
      "POST /desks/{id}/next",
      "PUT /desks/{id}",
      "DELETE /desks/{id}",
      "POST /requests/{id}/answer",
      "POST /inbox/read",
      "PUT /me/digest",
      "POST /documents/{id}/edits",
      "POST /documents/{id}/arrangements",
      "POST /object-edits",
      "POST /fixes",
      "POST /fix-preview",
      "POST /difference-totals",
      "POST /safe-fixes",
      "POST /legacy-site/furniture",
      "POST /replacement-preview",
      "POST /recipe-preview",
      "POST /replacements",
      "POST /fixes/{id}/undo",
      "PATCH /fixes/{id}",
      "POST /gap-preview",
      "POST /gap-comments",
      "POST /merge-preview",
      "POST /merges",
      "POST /unmerge",
      "PATCH /me",
      "POST /me/password",
      "POST /tokens",
      "DELETE /tokens/{id}",
    ],
  },
  {
    callers: ["editor", "lead", "admin"],
    calls: [
      "POST /assignments",
      "POST /same-stories/keep",
      "PUT /by-hand/{id}",
      "POST /batches/{id}/decisions",
      "POST /documents/{id}/decision",
      "POST /decisions/{id}/undo",
      "POST /batches/{id}/identity",
      "POST /batches/{id}/gone",
      "POST /documents/{id}/stranded-edits/seen",
    ],
  },
  {
    callers: ["developer", "lead", "admin"],
    calls: [
      "POST /batches",
      "POST /sample",
      "POST /batches/{id}/read-again",
      "POST /legacy-site",
      "DELETE /legacy-site",
      "POST /legacy-site/fetches",
      "PATCH /legacy-site/fetches/{id}",
      "PATCH /batches/{id}",
      "POST /batches/{id}/withdraw",
      "POST /advice",
      "PUT /batches/{id}/replaces",
      "PATCH /gap",
      "PUT /gap-resolutions",
      "POST /batches/{id}/media-check",
      "DELETE /batches/{id}/media-check",
      "POST /targets/{id}/catalogue",
      "PUT /targets/{id}/matches",
    ],
  },
  {
    callers: ["lead", "admin"],
    calls: [
      "POST /batches/{id}/split",
      "POST /batches/{id}/sample",
      "POST /batches/{id}/sample/approve",
      "POST /batches/{id}/approve",
      "POST /batches/{id}/reopen",
      "POST /documents/{id}/take-back",
      "POST /targets/{id}/test",
      "PUT /targets/{id}/pace",
      "POST /targets/{id}/catalogue/items",
      "POST /batches/{id}/push",
      "POST /batches/{id}/push/pause",
      "POST /batches/{id}/push/cancel",
      "POST /batches/{id}/proof",
      "POST /batches/{id}/proof/resend-missing",
      "GET /batches/{id}/push/unsure",
      "POST /batches/{id}/push/unsure/arrived",
      "POST /batches/{id}/push/unsure/absent",
    ],
  },
  {
    callers: ["admin"],
    calls: [
      "PUT /rules/{id}",
      "PUT /settings/checks",
      "POST /recipe",
      "PUT /settings/signing",
      "POST /targets",
      "PATCH /targets/{id}",
      "DELETE /targets/{id}",
      "POST /targets/{id}/default",
      "DELETE /targets/{id}/received",
      "PUT /appearance",
      "PUT /appearance/stylesheet",
      "POST /legacy-site/look",
      "POST /legacy-site/look/trial",
      "POST /allowed-hosts",
      "DELETE /allowed-hosts",
      "PATCH /people/{id}",
      "POST /people/{id}/password-link",
      "GET /mail",
      "POST /mail/{id}/retry",
      "DELETE /mail/{id}",
      "GET /invitations",
      "POST /invitations",
      "DELETE /invitations/{id}",
    ],
  },
];

/** Everyone signed in may read, unless a read is listed above. Any other call must be listed. */
export function callersOf(call: string): Caller[] | undefined {
  return (
    ACCESS.find(({ calls }) => calls.includes(call))?.callers ??
    (call.startsWith("GET ") ? EVERYONE : undefined)
  );
}

export const LISTED_CALLS = ACCESS.flatMap(({ calls }) => calls);
