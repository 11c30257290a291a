import { serveLoopback, type Visit } from "@/test/loopback";
import type { Document, Held, Model } from "./model";
import type { Fault } from "./steps";

/** A Graf.ly that never notices a repeat, and has the model judge each document that is sent to it. */
export async function startTarget(model: Model, listsHidden: boolean) {
  const target = {
    held: [] as Held[],
    objects: new Set<string>(),
    /** One for each of the next sends. */
    faults: [] as Fault[],
    keyIsRevoked: false,
    worker: new AbortController(),
    stored: 0,
  };

  function store(document: Document) {
    const { id, content, objects: { authors = [], media = [] } = {} } = document;
    for (const object of [...authors, ...media]) target.objects.add(object.id);
    if (!content) return undefined;
    const graflyId = `g${++target.stored}`;
    target.held.push({ graflyId, externalId: id, title: content.title, type: "post", document });
    model.lost.delete(id);
    return graflyId;
  }

  function intake({ body, reply, response }: Visit) {
    const document: Document = JSON.parse(body);
    model.judgeSend(document, target.held, target.objects);
    const fault = (document.content && target.faults.shift()) ?? "none";
    const id = /none|storing|lost reply/.test(fault) ? store(document) : undefined;
    if (fault.startsWith("key")) target.keyIsRevoked = true;
    if (fault.startsWith("worker")) target.worker.abort(new Error("stopped"));
    if (fault === "none") return reply(200, { ok: 1, id });
    if (/lost|worker/.test(fault)) return response.destroy();
    if (fault.startsWith("redirect")) return reply(302, "", { location: "/elsewhere" });
    reply(fault === "busy" ? 429 : fault === "refusal" ? 422 : 503, {}, { "retry-after": "0" });
  }

  function read({ url: { pathname, searchParams: query }, reply }: Visit) {
    const show = ({ graflyId, title }: Held) => ({ id: graflyId, title });
    const wanted = /article\/(.+)/.exec(pathname)?.[1];
    const one = target.held.find(({ graflyId }) => graflyId === wanted);
    if (wanted) return reply(one ? 200 : 404, one && show(one));
    const listed = target.held.filter(
      ({ externalId, type, document }) =>
        (listsHidden || !document?.hidden) &&
        externalId === (query.get("external_id") ?? externalId) &&
        type === (query.get("type") ?? type),
    );
    reply(200, { articles: listed.map(show), total: listed.length });
  }

  const server = await serveLoopback((visit) => {
    if (target.keyIsRevoked) return visit.reply(401);
    return visit.method === "POST" ? intake(visit) : read(visit);
  });
  return Object.assign(target, { origin: server.origin, close: server.close });
}

export type Target = Awaited<ReturnType<typeof startTarget>>;
