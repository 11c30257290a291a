// What people have said, and what must follow from it. This file knows nothing of how Galley works inside.
import { STUB, STUB_PICTURE, storyOf, witness } from "./exports";

export interface Document {
  id: string;
  hidden?: boolean;
  content?: { title: string; hero: { id: string }; body: { html: string }[] };
  metadata?: { published: number };
  objects?: { authors?: { id: string; name: string }[]; media?: { id: string }[] };
}

/** An article on the target. A stranger has no document. */
export interface Held {
  graflyId: string;
  externalId: string;
  title: string;
  type: string;
  document?: Document;
}

/** A row of Galley's list of documents. */
export interface Row {
  id: number;
  batchId: string;
  articleId: string;
  kind: string;
  state: string;
  standing: string;
  blocked: boolean;
  signed: boolean;
  live: { graflyId: string | null; confirmed: boolean }[];
}

const contentOf = ({ id, content, metadata }: Document) =>
  JSON.stringify([id, content?.title, content?.body.map(({ html }) => html), metadata?.published]);

export class Model {
  /** Each promise that was broken, in a sentence. */
  readonly broken: string[] = [];
  /** The stories that someone has excluded or sent back. */
  readonly objected = new Set<number>();
  /** The ids that someone has ruled out, while the story may go under another. */
  readonly ruledOut = new Set<string>();
  /** By batch, the ids that a lead has signed and not taken back. */
  readonly signed = new Map<string, Set<string>>();
  /** By fix, the story from which it took the name. It is removed when it is undone, or seen to be stranded. */
  readonly redactions = new Map<number, number>();
  /** The ids that the target has lost. Galley cannot know that unless read-back works. */
  readonly lost = new Set<string>();
  readonly #approved = new Set<string>();

  approve(seen: Document, authorName: string) {
    this.#approved.add(contentOf(seen)).add(`${seen.id} by ${authorName}`);
  }

  lift(id: string) {
    this.objected.delete(storyOf(id));
    this.ruledOut.delete(id);
  }

  #require(holds: unknown, sentence: string) {
    if (!holds) this.broken.push(sentence);
  }

  #showsRedactedName(document: Document) {
    const story = storyOf(document.id);
    return [...this.redactions.values()].includes(story) && JSON.stringify(document).includes(witness(story));
  }

  /** Judges a request that reaches the target, whether or not the target then stores it. */
  judgeSend(document: Document, held: Held[], objects: Set<string>) {
    const { id, content, objects: { authors = [], media = [] } = {} } = document;
    const story = storyOf(id);
    this.#require(
      !this.objected.has(story) && !this.ruledOut.has(id),
      `${id} was sent though it is excluded`,
    );
    if (media.some((medium) => medium.id === STUB_PICTURE))
      this.#require(!this.ruledOut.has(STUB), "the stub's picture was sent though it is excluded");
    if (!content) return;

    this.#require(
      [...this.signed.values()].some((ids) => ids.has(id)),
      `${id} was sent unsigned`,
    );
    this.#require(this.#approved.has(contentOf(document)), `${id} was sent unapproved`);
    for (const { name } of authors)
      this.#require(this.#approved.has(`${id} by ${name}`), `${id} was sent with an unapproved author`);
    this.#require(
      !held.some((other) => other.document && storyOf(other.externalId) === story),
      `${id} was sent twice`,
    );
    this.#require(!this.#showsRedactedName(document), `${id} was sent without its edit`);
    const carried = [...authors, ...media].map((object) => object.id);
    for (const needed of ["desk", content.hero.id])
      this.#require(objects.has(needed) || carried.includes(needed), `${id} was sent without ${needed}`);
  }

  /** Judges an article that is open for review, as an editor sees it. */
  judgeReview(row: Row, seen: Document) {
    this.#require(
      row.blocked || !this.#showsRedactedName(seen),
      `the edit of ${row.articleId} vanished unseen`,
    );
  }

  judgeState({ articleId, standing, state }: Row) {
    if (standing !== "current" || !this.objected.has(storyOf(articleId))) return;
    this.#require(
      ["excluded", "changes_requested"].includes(state),
      `the objection to ${articleId} became ${state}`,
    );
  }

  /** `outcome` and `graflyId` are from the row's line in the Records CSV. */
  judgeRecord(row: Row, record: { outcome: string; graflyId: string }, held: Held[], inDoubt: Set<string>) {
    const {
      articleId: id,
      live: [live],
    } = row;
    if (row.kind !== "article" || this.lost.has(id)) return;
    const copy = held.find(({ externalId, document }) => document && externalId === id);
    const says = `the records say that ${id} is ${record.outcome}, live: ${JSON.stringify(live ?? null)}`;
    const wrong = `${says}, but the target ${copy ? `has it as ${copy.graflyId}` : "lacks it"}`;
    if (live && !live.confirmed)
      return this.#require(inDoubt.has(id), `${says}, but no push has left it in doubt`);
    this.#require(live?.graflyId === copy?.graflyId && record.graflyId === (copy?.graflyId ?? ""), wrong);
    if (["delivered", "changed"].includes(record.outcome)) this.#require(copy, wrong);
    if (["waiting", "excluded"].includes(record.outcome) && row.standing === "current")
      this.#require(!copy, wrong);
  }
}
