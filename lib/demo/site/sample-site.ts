import { asObject, asText, type JsonObject } from "@/lib/core/format/json";
import { sampleMediaPath } from "@/lib/core/html/sample-media";
import { CULTURE } from "@/lib/demo/articles/culture";
import { FEATURES } from "@/lib/demo/articles/features";
import { NEWS } from "@/lib/demo/articles/news";
import { MEDIA, type MediumName } from "@/lib/demo/media";
import { sampleObjects } from "@/lib/demo/sample-batch";
import { documentOf, type Story } from "@/lib/demo/story";
import { LOSSES, UNEXPORTED } from "./losses";
import { addressOf, mediumIn, page, storyPage } from "./page-markup";
import { SITE_CSS, TYPE_CSS, WAVES_SVG } from "./stylesheet";

export { SAMPLE_FONTS } from "./stylesheet";

export interface SampleSite {
  /** By path, as in a mirror. */
  files: Record<string, string>;
  /** The files of `public/sample` that the site has under `pictures`. */
  pictures: string[];
  /** The articles of the sample batch whose page was saved. */
  articles: { path: string; document: JsonObject; objects: Record<string, JsonObject> }[];
}

function isOwnPicture(name: MediumName): boolean {
  const { type, url } = asObject(MEDIA[name]);
  return type === "image" && sampleMediaPath(asText(url)) !== null;
}

/** Only stories of text and pictures were saved, so the other articles show how one without a page looks. */
const wasSaved = ({ hero, body }: Story): boolean =>
  (!hero || isOwnPicture(hero)) &&
  body.every((block) => typeof block === "string" || block.type === "quote" || isOwnPicture(mediumIn(block)));

const pathOf = (story: Story): string => `${addressOf(story).slice(1)}/index.html`;

/** A small mirror of the invented newspaper's website. It is the same on every call. */
export function sampleSite(): SampleSite {
  const exported = [...NEWS, ...FEATURES, ...CULTURE].filter(wasSaved);
  const shown = [...exported.map((story) => LOSSES[story.slug]?.(story) ?? story), UNEXPORTED];
  const headlines = shown.map(
    (story) => `<li><h2><a href="${addressOf(story)}">${story.title}</a></h2></li>`,
  );
  const objects = sampleObjects();
  const files: Record<string, string> = {
    ...Object.fromEntries(
      shown.map((story, at) => [pathOf(story), storyPage(story, shown.at(at - 1) ?? story)]),
    ),
    "index.html": page("Home", `<main class="piece"><ul>${headlines.join("")}</ul></main>`),
    "assets/site.css": SITE_CSS,
    "assets/type.css": TYPE_CSS,
    "assets/waves.svg": WAVES_SVG,
  };
  return {
    files,
    pictures: [
      ...new Set(
        Object.values(files)
          .join()
          .match(/(?<="\/pictures\/)[^"]+/g),
      ),
    ],
    articles: exported.map((story) => ({ path: pathOf(story), document: documentOf(story), objects })),
  };
}
