import { randomUUID } from "node:crypto";
import { serveLoopback, type Visit } from "./loopback";

export interface Sent {
  id: string;
  legacy_id?: string;
  hidden?: boolean;
  content?: { title: string };
  objects?: Record<string, { id: string; name?: string }[] | undefined>;
}

/** Return `true` once the visit has been dealt with. `land` stores the document, and gives the usual reply. */
export type Mischief = (visit: Visit, document: Sent | null, land: () => object) => boolean | undefined;

export const API_KEY = "s3cret-key-of-the-mock";

/** A Graf.ly that does what its documentation says and no more, unless `mischief` steps in. */
export async function mockGrafly(mischief?: Mischief) {
  const state = {
    mischief,
    apiKey: API_KEY,
    externalId: "id" as "id" | "legacy_id",
    received: [] as Sent[],
    articles: [] as { id: string; title: string; externalId?: string; type?: string; hidden?: boolean }[],
    listsHidden: true,
    lists: {} as Record<string, object>,
  };

  function land(document: Sent): object {
    state.received.push(document);
    if (!document.content) return { ok: 1 };
    const id = randomUUID();
    state.articles.push({
      id,
      title: document.content.title,
      externalId: document[state.externalId],
      hidden: document.hidden,
    });
    return { ok: 1, id };
  }

  const server = await serveLoopback((visit) => {
    const { url, reply } = visit;
    if (visit.request.headers.authorization !== state.apiKey) {
      return reply(401, { error: `bad key ${visit.request.headers.authorization}` });
    }
    const [resource = "", id] = url.pathname.replace("/api/v1.1/entity/paper/", "").split("/");
    const document: Sent | null = resource === "migration" ? JSON.parse(visit.body) : null;
    if (state.mischief?.(visit, document, () => land(document!))) return;
    if (document) return reply(200, land(document));
    if (resource !== "article") return reply(resource in state.lists ? 200 : 404, state.lists[resource]);

    const wanted = url.searchParams.get("external_id");
    const type = url.searchParams.get("type");
    const found = state.articles
      .filter(
        (article) =>
          id || ((state.listsHidden || !article.hidden) && (!type || type === (article.type ?? "post"))),
      )
      .filter((article) => (id ? article.id === id : wanted === null || article.externalId === wanted))
      .map(({ id, title }) => ({ id, title }));
    if (id) return reply(found[0] ? 200 : 404, found[0]);
    const offset = Number(url.searchParams.get("offset") ?? 0);
    reply(200, { articles: found.slice(offset, offset + 10), total: found.length });
  });

  return Object.assign(state, server, {
    ids: () => state.received.map(({ id }) => id),
    posts: () => server.visits.filter(({ method }) => method === "POST"),
  });
}
