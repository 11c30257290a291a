import type { Stylesheet } from "@/lib/api/appearance";
import type { Actor } from "@/lib/api/roles";
import { recordAudit } from "@/lib/server/platform/audit/record-audit";
import { transaction } from "@/lib/server/platform/db/client";
import { Refusal } from "@/lib/server/platform/base/errors";
import { stylesheetSetting } from "./appearance-setting";

/** It is stored as uploaded and sanitised when shown, so that allowing a host later brings its fonts in. */
export async function setStylesheet(actor: Actor, stylesheet: Stylesheet | null): Promise<void> {
  if (stylesheet && !looksLikeCss(stylesheet.css)) {
    throw new Refusal("invalid", `${stylesheet.name} is not a stylesheet. Upload the site's .css file.`);
  }
  await transaction(async (tx) => {
    const before = (await stylesheetSetting.read(tx)).stylesheet;
    if (JSON.stringify(before) === JSON.stringify(stylesheet)) return;
    await stylesheetSetting.write(tx, { stylesheet });
    await recordAudit(tx, actor, {
      action: stylesheet ? "stylesheet.upload" : "stylesheet.remove",
      summary: `${stylesheet ? "Uploaded" : "Removed"} the stylesheet ${(stylesheet ?? before)?.name}`,
    });
  });
}

/** Catches the likely slips: an empty file, a picture, or a saved web page. */
function looksLikeCss(text: string): boolean {
  return /[{@]/.test(text) && !text.includes("\0") && !/^\s*<(?!!--)/.test(text);
}
