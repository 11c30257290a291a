import * as api from "@/lib/api/inbox";
import { done } from "@/lib/server/platform/http/done";
import { route, type Route } from "@/lib/server/platform/http/route";
import { readDigestChoice, saveDigestChoice } from "./digest-choice";
import { countUnread, listInbox, markInbox } from "./inbox";

export const inboxRoutes: Route[] = [
  route(api.listInbox, ({ actor, query }) => listInbox(actor, query)),
  route(api.countInbox, async ({ actor }) => ({ unread: await countUnread(actor) })),
  route(api.markInbox, ({ actor, body }) => markInbox(actor, body).then(done)),
  route(api.getDigest, ({ actor }) => readDigestChoice(actor)),
  route(api.setDigest, ({ actor, body }) => saveDigestChoice(actor, body.wanted)),
];
