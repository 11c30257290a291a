import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Refusal } from "@/lib/server/platform/base/errors";
import { PACKAGE_ROOT } from "@/lib/server/platform/base/paths";

const packages = createRequire(join(PACKAGE_ROOT, "package.json"));

function locate(name: string): string {
  try {
    return packages.resolve(`@fontsource-variable/${name}`);
  } catch {
    throw new Refusal("not_found", "There is no such font file.");
  }
}

/** A file of one of the font packages, for the preview's frame, which cannot use the console's bundled copy. */
export async function fontFile(family: string, file: string): Promise<Response> {
  const isSheet = file.endsWith(".css");
  const bytes = await readFile(locate(isSheet ? `${family}/${file}` : `${family}/files/${file}`));
  // The files are at hand, so waiting for them is better than a flash of another typeface.
  const body = isSheet
    ? bytes.toString().replaceAll("./files/", "./").replaceAll(": swap", ": block")
    : bytes;
  return new Response(body, {
    headers: {
      "content-type": isSheet ? "text/css" : "font/woff2",
      "cache-control": "private, max-age=604800",
    },
  });
}
