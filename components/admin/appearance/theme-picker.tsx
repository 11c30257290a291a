import clsx from "clsx";
import { LayoutTemplate } from "lucide-react";
import type { ReactNode } from "react";
import { useSiteLook } from "@/components/preview/use-look";
import { LinkButton } from "@/components/ui/button";
import { Theme } from "@/lib/api/appearance";

/** The swatches repeat the themes' own colours, which do not follow the console's light and dark. */
const THEMES: Record<Theme, { label: string; hint: string; swatch: string }> = {
  broadsheet: {
    label: "Broadsheet",
    hint: "Warm paper, fine rules and a display serif.",
    swatch:
      "border-t-[5px] border-double border-t-[#1b1a17] bg-[#fffdf9] font-serif font-medium text-[#1b1a17]",
  },
  bulletin: {
    label: "Bulletin",
    hint: "A white page with a band of colour and bold headlines.",
    swatch: "border-t-[9px] border-t-[#0c2d48] bg-white font-extrabold tracking-tighter text-[#111820]",
  },
  none: {
    label: "None",
    hint: "No theme, for a stylesheet that does everything itself.",
    swatch: "bg-white font-[Times,serif] text-black",
  },
  site: {
    label: "Legacy site",
    hint: "The site's own page, as Galley learnt it from the saved copy.",
    swatch:
      "border-t-[9px] border-r-[22px] border-t-[#0d3b42] border-r-[#dfe6e2] bg-white font-serif text-[#1d2a2c]",
  },
};

export function ThemePicker({
  value,
  onChange,
}: {
  value: Theme;
  onChange: (theme: Theme) => void;
}): ReactNode {
  const { look } = useSiteLook().data ?? {};
  const themes = Theme.options.filter((theme) => theme !== "site" || look || value === theme);
  const siteHint = look
    ? look.idPrefix && "The sample's site, for the sample's articles. Others are drawn as Broadsheet."
    : "The saved site's stylesheets are missing, so articles are drawn as Broadsheet.";
  return (
    <fieldset>
      <legend className="mb-1.5 text-sm font-medium">Theme</legend>
      <div className={clsx("grid gap-2", themes.length > 3 ? "grid-cols-2" : "grid-cols-3")}>
        {themes.map((theme) => (
          <label
            key={theme}
            className="cursor-pointer overflow-hidden rounded-md border border-line-strong text-xs outline-offset-2 outline-accent has-checked:border-accent has-checked:ring-1 has-checked:ring-accent has-focus-visible:outline-2"
          >
            <span aria-hidden className={clsx("grid h-14 place-items-center text-2xl", THEMES[theme].swatch)}>
              Aa
            </span>
            <span className="flex items-center justify-center gap-1.5 border-t py-1.5 font-medium">
              <input
                type="radio"
                name="theme"
                className="size-3 accent-accent outline-none"
                checked={theme === value}
                onChange={() => onChange(theme)}
              />
              {THEMES[theme].label}
            </span>
          </label>
        ))}
      </div>
      <p className="mt-1.5 text-xs text-muted">{(value === "site" && siteHint) || THEMES[value].hint}</p>
      <LinkButton href="/settings/appearance/site-look" icon={LayoutTemplate} className="mt-3 w-full">
        Learn the look from the saved site
      </LinkButton>
    </fieldset>
  );
}
