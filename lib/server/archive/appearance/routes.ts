import { allowHost, disallowHost, getLook, saveAppearance, saveStylesheet } from "@/lib/api/appearance";
import { getPreviewFont, getPreviewFrame, getScriptFrame, getThumbnailFrame } from "@/lib/api/preview";
import { db } from "@/lib/server/platform/db/client";
import { route, type Route } from "@/lib/server/platform/http/route";
import { readAllowedHosts, setHostAllowed } from "./allowed-hosts";
import { fontFile } from "./font-file";
import { previewFramePage, scriptFramePage, thumbnailPage } from "./frame-pages";
import { readLook } from "./read-look";
import { setAppearance } from "./set-appearance";
import { setStylesheet } from "./set-stylesheet";

export const appearanceRoutes: Route[] = [
  route(getLook, readLook),
  route(saveAppearance, ({ actor, body }) => setAppearance(actor, body).then(readLook)),
  route(saveStylesheet, ({ actor, body }) => setStylesheet(actor, body.stylesheet).then(readLook)),
  route(allowHost, ({ actor, body }) => setHostAllowed(actor, body.host, true).then(readLook)),
  route(disallowHost, ({ actor, query }) => setHostAllowed(actor, query.host, false).then(readLook)),
  route(getPreviewFrame, async ({ query }) =>
    previewFramePage(query, query.hosts === "none" ? [] : await readAllowedHosts(db())),
  ),
  route(getThumbnailFrame, async ({ query }) => thumbnailPage(query.url, await readAllowedHosts(db()))),
  route(getScriptFrame, async () => scriptFramePage(await readAllowedHosts(db()))),
  route(getPreviewFont, ({ params }) => fontFile(params.family, params.file)),
];
