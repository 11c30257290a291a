import { FileCode, Trash2, Upload } from "lucide-react";
import { useMemo, useRef, type ReactNode } from "react";
import { toast } from "sonner";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Button, IconButton } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { getLook, saveStylesheet, STYLESHEET_LIMIT, type Look } from "@/lib/api/appearance";
import { sanitiseCss } from "@/lib/core/html/sanitise-css";
import { AllowHostButton } from "@/components/preview/allow-host-button";

export function StylesheetUpload({
  look: { stylesheet, allowedHosts, siteAddress },
}: {
  look: Look;
}): ReactNode {
  const mayAllow = useMay("administer");
  const picker = useRef<HTMLInputElement>(null);
  const save = useApiMutation(saveStylesheet, {
    success: (look) => (look.stylesheet ? "Stylesheet uploaded" : "Stylesheet removed"),
    invalidates: [getLook],
  });
  const safe = useMemo(
    () => stylesheet && sanitiseCss(stylesheet.css, { allowedHosts, siteAddress, mayAllow }),
    [stylesheet, allowedHosts, siteAddress, mayAllow],
  );

  async function upload(file: File): Promise<void> {
    if (file.size > STYLESHEET_LIMIT)
      toast.error(`${file.name} is larger than ${STYLESHEET_LIMIT / 1000} KB.`);
    else save.mutate({ body: { stylesheet: { name: file.name.slice(0, 200), css: await file.text() } } });
  }

  return (
    <Section title="The site's stylesheet" description="One CSS file, laid over the theme.">
      <div className="flex flex-col gap-3 text-sm">
        {stylesheet ? (
          <div className="flex min-h-10 items-center gap-2 rounded-md border pr-1 pl-3">
            <FileCode className="text-muted" />
            <span className="min-w-0 flex-1 truncate font-medium">{stylesheet.name}</span>
            {mayAllow && (
              <IconButton
                label="Remove the stylesheet"
                icon={Trash2}
                onClick={() => save.mutate({ body: { stylesheet: null } })}
              />
            )}
          </div>
        ) : (
          <p className="text-muted">
            None yet. The page has <code>article.hentry</code>, <code>.entry-header</code>,{" "}
            <code>.entry-body</code> and the other classes in the theming guide.
          </p>
        )}
        {safe?.refusedHosts.slice(0, 10).map((host) => (
          <Notice key={host} tone="warning" action={<AllowHostButton host={host} />}>
            It asks for files from {host}, which is not allowed.
          </Notice>
        ))}
        {safe && safe.unresolved > 0 && (
          <Notice>
            Its relative addresses load nothing until the legacy site's address is set under Checks.
          </Notice>
        )}
        {mayAllow && (
          <>
            <Button
              icon={Upload}
              className="w-fit"
              loading={save.isPending}
              onClick={() => picker.current?.click()}
            >
              {stylesheet ? "Replace it" : "Upload a stylesheet"}
            </Button>
            <input
              ref={picker}
              hidden
              type="file"
              accept=".css,text/css"
              aria-label="Stylesheet file"
              onChange={({ target }) => {
                const file = target.files?.[0];
                if (file) void upload(file);
                // Clear the input. Otherwise the browser ignores the same file when it is chosen again after
                // an edit.
                target.value = "";
              }}
            />
          </>
        )}
      </div>
    </Section>
  );
}
