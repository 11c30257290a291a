import { API_ROOT } from "@/lib/api/request";
import type { Theme } from "@/lib/api/appearance";

const FONTS = ["newsreader", "source-serif-4"].flatMap((family) => [
  `${family}/opsz`,
  `${family}/opsz-italic`,
]);

/** In a policy, a source that names http covers https too. */
const sources = (hosts: string[]): string => hosts.map((host) => ` http://${host}`).join("");

function page(html: string, policy: string[]): Response {
  return new Response(`<!doctype html>${html}`, {
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": [
        ...policy,
        "base-uri 'none'",
        "form-action 'none'",
        "frame-ancestors 'self'",
      ].join("; "),
      "cache-control": "no-store",
      "referrer-policy": "no-referrer",
      "x-dns-prefetch-control": "off",
    },
  });
}

/** No script runs in it. The console draws into it from outside, which is why it keeps the console's origin. */
export function previewFramePage(theme: Theme, hosts: string[]): Response {
  const themes = theme === "none" ? ["layout"] : ["layout", "text", "parts", theme];
  const links = [
    ...[...FONTS, "inter/wght"].map((font) => `${API_ROOT}/preview/fonts/${font}.css`),
    ...[...themes, "marks"].map((name) => `/themes/${name}.css`),
  ].map((href) => `<link rel="stylesheet" href="${href}">`);
  return page(
    `<html lang="en"><head><meta charset="utf-8"><title>Article preview</title>${links.join("")}</head>` +
      `<body><div id="galley-root"></div></body></html>`,
    [
      "sandbox allow-same-origin",
      `default-src 'self' 'unsafe-inline' data:${sources(hosts)}`,
      ...["script", "frame", "object", "connect"].map((kind) => `${kind}-src 'none'`),
    ],
  );
}

/** Scripts run in it, so it has no origin at all. It replaces itself with the markup that the console posts. */
export function scriptFramePage(hosts: string[]): Response {
  return page(
    `<meta charset="utf-8"><title>Infographic</title><script>
      addEventListener("message", ({ source, data }) => {
        if (source !== parent || typeof data !== "string") return;
        document.open();
        document.write("<!doctype html>" + data);
        document.close();
      });
    </script>`,
    ["sandbox allow-scripts", `default-src 'unsafe-inline' 'unsafe-eval' data: blob:${sources(hosts)}`],
  );
}
