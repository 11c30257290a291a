import { escapeAttribute } from "entities/escape";
import { API_ROOT } from "@/lib/api/request";
import type { Theme } from "@/lib/api/appearance";
import { FRAME_SANDBOXES } from "@/lib/api/preview";
import { isAllowedUrl } from "@/lib/core/html/allowed-url";
import type { Mode } from "@/lib/core/legacy-site/look/template";

const FONTS = ["newsreader", "source-serif-4"].flatMap((family) => [
  `${family}/opsz`,
  `${family}/opsz-italic`,
]);

const DOCTYPES: Record<Mode, string> = {
  "no-quirks": "<!doctype html>",
  "limited-quirks": '<!doctype html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "">',
  quirks: "",
};

/** In a policy, a source that names http covers https too. */
const sources = (hosts: string[]): string => hosts.map((host) => ` http://${host}`).join("");

function page(html: string, policy: string[]): Response {
  return new Response(html, {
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

function sheetsOf(theme: Theme): string[] {
  const fonts = theme === "site" ? ["inter/wght"] : [...FONTS, "inter/wght"];
  const names = { none: ["layout"], site: ["site"] }[theme as string] ?? ["layout", "text", "parts", theme];
  return [
    ...fonts.map((font) => `${API_ROOT}/preview/fonts/${font}.css`),
    ...[...names, "marks"].map((name) => `/themes/${name}.css`),
  ];
}

/**
 * The console draws into it from outside, which is why it keeps the console's origin. No script runs in it:
 * `script-src 'none'` sees to that by itself, and the sanitiser lets none in. A strict sandbox is a third guard.
 */
export function previewFramePage(
  { theme, mode, sandbox }: { theme: Theme; mode: Mode; sandbox: keyof typeof FRAME_SANDBOXES },
  hosts: string[],
): Response {
  const links = sheetsOf(theme).map((href) => `<link rel="stylesheet" href="${href}">`);
  const root = theme === "site" ? "galley-marks" : "div";
  return page(
    `${DOCTYPES[mode]}<html lang="en"><head><meta charset="utf-8"><title>Article preview</title>${links.join("")}</head>` +
      `<body><${root} id="galley-root"></${root}></body></html>`,
    [
      `sandbox ${FRAME_SANDBOXES[sandbox]}`,
      `default-src 'self' 'unsafe-inline' data:${sources(hosts)}`,
      ...["script", "frame", "object", "connect"].map((kind) => `${kind}-src 'none'`),
    ],
  );
}

/** It is empty unless the picture's host is allowed. The policy keeps a redirect to those hosts too. */
export function thumbnailPage(url: string, hosts: string[]): Response {
  const style = "position:fixed;inset:0;width:100%;height:100%;object-fit:cover";
  const picture = isAllowedUrl(url, hosts)
    ? `<img alt="" style="${style}" src="${escapeAttribute(url)}">`
    : "";
  return page(`<!doctype html><html lang="en"><meta charset="utf-8"><title>Thumbnail</title>${picture}`, [
    "sandbox allow-same-origin",
    "default-src 'none'",
    "style-src 'unsafe-inline'",
    `img-src${sources(hosts) || " 'none'"}`,
  ]);
}

/** Scripts run in it, so it has no origin at all. It replaces itself with the markup that the console posts. */
export function scriptFramePage(hosts: string[]): Response {
  return page(
    `<!doctype html><meta charset="utf-8"><title>Infographic</title><script>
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
