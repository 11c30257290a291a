import type { ReactNode } from "react";
import { asObject, type JsonObject } from "@/lib/core/format/json";
import { authorKey, mediumKey, taxonomyKey, type ObjectGroup } from "@/lib/core/format/keys";
import { MediaFigure } from "./media/media-figure";
import { AuthorCard } from "./metadata/author-card";
import { usePage } from "./page-context";
import { itemsOf, shown } from "./read-model";

interface Carried {
  id: string;
  type: string;
  object: JsonObject;
  path: string;
}

/** A stub may carry a whole picture library. */
const SHOWN_PER_GROUP = 200;

const GROUPS: Record<ObjectGroup, { title: string; draw: (carried: Carried) => ReactNode }> = {
  authors: {
    title: "Authors",
    draw: ({ id, object, path }) => (
      <AuthorCard key={path} author={{ id, key: authorKey(id), object }} path={path} />
    ),
  },
  media: {
    title: "Media",
    draw: ({ id, type, object, path }) => (
      <MediaFigure key={path} type={type} medium={{ id, key: mediumKey(type, id), object }} path={path} />
    ),
  },
  taxonomies: {
    title: "Taxonomies",
    draw: ({ id, type, object, path }) => (
      <p key={path} className="stub-taxonomy" data-path={path} data-key={taxonomyKey(type, id)}>
        <b>{shown(object.name) || id}</b>{" "}
        {[type.replace("_", " "), object.subtype, object.slug, object.css_class, object.description]
          .map(shown)
          .filter(Boolean)
          .join(" · ")}
      </p>
    ),
  },
};

/** A document without content makes no article, so its page shows the objects that it carries. */
export function Stub(): ReactNode {
  const { document } = usePage().model;
  const groups = Object.entries(GROUPS)
    .map(([name, group]) => ({
      name,
      ...group,
      items: itemsOf(asObject(document.objects)[name], `/objects/${name}`),
    }))
    .filter(({ items }) => items.length > 0);

  return (
    <article className="hentry stub">
      <header className="entry-header" data-path="" lang="en">
        <h1 className="entry-title">A stub</h1>
        <p className="entry-blurb">
          {groups.length > 0
            ? "It makes no article in Graf.ly. The authors, media and tags that it carries go there."
            : "It makes no article in Graf.ly, and carries no authors, media or tags."}
        </p>
      </header>
      <div className="entry-body">
        {groups.map(({ name, title, draw, items }) => (
          <section key={name} className={`stub-${name}`}>
            <h2 className="section-title" lang="en">
              {title} · {items.length}
            </h2>
            {items.slice(0, SHOWN_PER_GROUP).map(({ item, path }) => {
              const object = asObject(item);
              return draw({ id: shown(object.id), type: shown(object.type), object, path });
            })}
            {items.length > SHOWN_PER_GROUP && (
              <p className="galley-notice">The other {items.length - SHOWN_PER_GROUP} are in the library.</p>
            )}
          </section>
        ))}
      </div>
    </article>
  );
}
