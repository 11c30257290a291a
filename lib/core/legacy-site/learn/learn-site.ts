import type { Pair } from "@/lib/core/legacy-site/parts/locate-parts";
import { NO_MODEL, type SiteModel } from "@/lib/core/legacy-site/parts/site-model";
import { TemplateLearner } from "./article-pages";
import { FurnitureLearner } from "./learn-furniture";
import { SlotLearner } from "./learn-slots";

/** How many pages are learnt from. Furniture on 3 in 100 pages is then nearly always found. */
export const SAMPLE_PAGES = 200;

/** `sample` gives the same pairs each time, located by the model that it is given, so that only one is in memory. */
export async function learnSite(sample: (model: SiteModel) => AsyncIterable<Pair>): Promise<SiteModel> {
  const slots = new SlotLearner();
  for await (const pair of sample(NO_MODEL)) slots.add(pair);
  const model = slots.model();
  const [furniture, templates] = [new FurnitureLearner(model), new TemplateLearner()];
  for await (const pair of sample(model)) {
    furniture.add(pair);
    templates.add(pair);
  }
  return { ...model, templates: templates.templates(), furniture: furniture.furniture() };
}
