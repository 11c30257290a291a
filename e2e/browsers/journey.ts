import { expect, test } from "@playwright/test";
import { saveAppearance } from "@/lib/api/appearance";
import { uploadLegacySite } from "@/lib/api/legacy-site";
import { adoptSiteLook } from "@/lib/api/site-look";
import { bytesOf } from "@/test/client";
import { hostileMarkup } from "@/test/hostile-markup";
import { blogPage, documentOf, mirrorOf, post, posts, SITE } from "@/test/made-up-sites";
import { article, outgoing, paragraph, rowsIn, statesIn } from "@/e2e/support/desk";
import { Galley } from "@/e2e/support/galley";
import { startMediaHost, type MediaHost } from "@/e2e/support/media-host";
import { Programs } from "./driver";
import { startRefusingProxy } from "./refusing-proxy";
import { startFirefox } from "./start-firefox";
import { startWebKit } from "./start-webkit";
import { CONTROL, ENTER, Tab } from "./tab";

const SENT = "The article as it goes to Graf.ly";
const SAVED = "The saved page";
const LOST = "Only the saved page has this sentence about the lighthouse keeper and her cat.";

let galley: Galley;
let outside: MediaHost;
let firstPost: number;

test.beforeAll(async () => {
  [galley, outside] = await Promise.all([Galley.start(), startMediaHost()]);
  const rows = await rowsIn(galley, await galley.upload(posts(5).map((each) => documentOf(each))));
  firstPost = rows.find(({ articleId }) => articleId === `post-${post(1).id}`)!.id;
  const tricks = hostileMarkup(outside.origin).filter((markup) => !markup.includes("<base"));
  const site = mirrorOf(posts(5), (each) => {
    const page = blogPage(
      { ...each, authors: [`Staff ${each.subject}`] },
      undefined,
      tricks.map((trick) => `<div>${trick}</div>`).join(""),
    );
    const last = `${each.paragraphs.at(-1)}</p>`;
    return each.id === post(1).id ? page.replace(last, `${last}<p>${LOST}</p>`) : page;
  });
  await galley.api("admin")(uploadLegacySite, { query: { url: SITE } }, bytesOf(site));
  await galley.siteRead();
});

test.afterAll(async () => {
  outside?.close();
  await galley?.stop();
});

/** Each defence is tried alone: the sanitiser left nothing that could run, and the policy stops what is put past it. */
async function expectHarmless(tab: Tab, frame: string): Promise<void> {
  const left = await tab.read({ frame, css: "body" }, (body) => {
    const found = [body, ...[...body.querySelectorAll("*")].flatMap((each) => each.shadowRoot ?? [])]
      .flatMap((root) => [
        ...root.querySelectorAll("script, iframe, [onerror], [onload], [href^=javascript]"),
      ])
      .map(({ outerHTML }) => outerHTML);
    const box = body.appendChild(body.ownerDocument.createElement("div"));
    box.innerHTML = '<b onclick="top.pwned=1"></b><iframe srcdoc="<script>top.pwned=1</script>"></iframe>';
    box.querySelector("b")!.click();
    box.append(Object.assign(body.ownerDocument.createElement("script"), { text: "top.pwned=1" }));
    box.querySelector("iframe")!.addEventListener("load", () => box.remove());
    box.id = "unsanitised";
    return found;
  });
  expect(left).toEqual([]);
  await tab.sees({ frame, css: "#unsanitised" }, false);
  expect(await tab.read({ css: "body" }, () => "pwned" in window)).toBe(false);
}

async function reading(tab: Tab, title: string): Promise<void> {
  await tab.sees({ frame: SENT, css: "h1", text: title });
  await tab.sees({ css: "[aria-label=Decision] button[aria-disabled=false]", text: "Approve" });
}

async function reviewInTheme(tab: Tab, browser: string): Promise<void> {
  const tricks = hostileMarkup(outside.origin);
  const graphic = { type: "infographic", id: browser };
  const body = [paragraph("The cafÃ© opens."), { type: "media", media: graphic }, ...tricks.map(paragraph)];
  const batch = await galley.upload([
    article(`Hostile ${browser}`, { body }, { objects: { media: [{ ...graphic, html: tricks.join("") }] } }),
    article(`Plain ${browser}`),
  ]);
  const [hostile] = await rowsIn(galley, batch);
  await tab.open(`${galley.origin}/articles/${hostile!.id}?batch=${batch}`);
  await reading(tab, "Hostile");
  await expectHarmless(tab, SENT);

  await tab.click({ frame: SENT, css: ".galley-pin.galley-warning" });
  await tab.sees({ css: "li[aria-current]", text: "Garbled" });

  await tab.click({ frame: SENT, css: "h1" }, 2);
  await tab.sees({ css: "[role=textbox]:focus", text: "Hostile" });
  await tab.press(" and ");
  await tab.press("b", CONTROL);
  await tab.press(`mended${ENTER}`);
  await reading(tab, "mended");
  expect(await outgoing(galley, hostile!.id)).toMatchObject({
    content: { title: `Hostile ${browser} and <b>mended</b>` },
  });

  await tab.click({ frame: SENT, css: ".paragraph", text: "opens" });
  await tab.press("x");
  await reading(tab, "Plain");
  // Without a click, the key goes to the frame that the desk has focused.
  await tab.press("a");
  await expect.poll(() => statesIn(galley, batch)).toEqual(["excluded", "approved"]);
}

async function adoptTheLook(tab: Tab): Promise<void> {
  await tab.open(`${galley.origin}/settings/appearance/site-look`);
  await tab.click({ css: "button", text: "Byline" });
  await tab.sees({ css: "button", text: "Use this place" });
  await tab.click({ frame: SAVED, css: "a", text: "Staff" });
  await tab.click({ css: "button:enabled", text: "Use this place" });
  await tab.sees({ css: "[aria-busy=false] button", text: "Byline Corrected" });
  await tab.sees({ frame: "Article preview", css: ".b3", text: "By " });
  await tab.click({ css: "[aria-busy=false] button:enabled", text: "Adopt this look" });
  await tab.sees({ css: "button", text: "Adopted" });
}

async function reviewBesideTheOriginal(tab: Tab): Promise<void> {
  await tab.open(`${galley.origin}/articles/${firstPost}`);
  await reading(tab, post(1).title);
  const colour = await tab.read({ frame: SENT, css: "h1" }, (title) => getComputedStyle(title).color);
  expect(colour).toBe("rgb(1, 2, 3)");
  await tab.click({ frame: SENT, css: ".galley-pin" });
  await tab.sees({ css: "li[aria-current]" });
  await tab.press("6");
  await tab.sees({ frame: SAVED, css: ".galley-difference", text: "Not in the export" });
  for (const frame of [SAVED, SENT]) await expectHarmless(tab, frame);
  await tab.click({ frame: SAVED, css: "p", text: LOST });
  await tab.press("2");
  await tab.sees({ css: `iframe[title="${SAVED}"]` }, false);
}

for (const [browser, start] of Object.entries({ WebKit: startWebKit, Firefox: startFirefox })) {
  test(`the desk works in ${browser}, and hostile text runs nothing`, async () => {
    const admin = galley.api("admin");
    await admin(adoptSiteLook, { body: { corrections: {} } });
    await admin(saveAppearance, { body: { theme: "broadsheet" } });
    const [programs, proxy] = [new Programs(), await startRefusingProxy()];
    try {
      const tab = new Tab(
        await start(programs, { allowed: new URL(galley.origin).host, proxyPort: proxy.port }),
      );
      await tab.send("resize", { width: 1440, height: 1000 });
      // Even another port of this machine is out of reach, and the attempt is on record.
      await tab.open(`${outside.origin}/guard`);
      expect(proxy.attempts).toContain(`${outside.origin}/guard`);

      const [name, value] = (await galley.cookie("admin")).split("=");
      await tab.open(`${galley.origin}/themes/marks.css`);
      await tab.send("addCookie", { cookie: { name, value, path: "/", httpOnly: true, sameSite: "Lax" } });
      proxy.attempts.length = 0;
      await test.step("pins, editing and keys", () => reviewInTheme(tab, browser));
      await test.step("the site's look", () => adoptTheLook(tab));
      await test.step("the Original view", () => reviewBesideTheOriginal(tab));

      // The other attempts are the browser's own calls to its maker.
      const named = [outside.host, new URL(SITE).host];
      const byPages = proxy.attempts.filter((url) => named.some((host) => url.includes(host)));
      expect([...byPages.filter((url) => !url.endsWith("/favicon.ico")), ...outside.requests]).toEqual([]);
    } finally {
      await programs.stop();
      proxy.close();
    }
  });
}
