import { usePage } from "@/components/preview/page-context";
import { findMedium, shown, type Found } from "@/components/preview/read-model";
import type { Json } from "@/lib/core/format/json";
import { mediaSource } from "@/lib/core/html/sanitise-url";

/** An image that is named by id, with its `src` if it may be loaded; `null` where none is named. */
export function useThumbnail(id: Json | undefined): (Found & { src?: string }) | null {
  const { model, rules } = usePage();
  if (shown(id) === "") return null;
  const image = findMedium(model, "image", id);
  const source = mediaSource(shown(image.object?.url), rules);
  return "src" in source ? { ...image, src: source.src } : image;
}
