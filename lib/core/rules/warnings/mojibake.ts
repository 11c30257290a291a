import { repairMojibake } from "@/lib/core/fixes/mojibake";
import { offerRepair } from "@/lib/core/fixes/offers";
import { excerpt, firstDifference } from "@/lib/core/fixes/show-value";
import type { Rule } from "@/lib/core/rules/rule";
import { capital, fieldName, quoteWords } from "@/lib/core/rules/wording";

const at = "/content/body/0/html";
const repairs = (text: string, repaired: string) => ({ set: { [at]: text }, at, fixed: { [at]: repaired } });

export const mojibake: Rule = {
  id: "mojibake",
  level: "warning",
  title: "Garbled accents or punctuation",
  help: "Text that one program saved and another misread turns “ç” into “Ã§” and an apostrophe into “â€™”. The fix reverses that, and leaves the sound text around it alone.",
  good: [
    {
      title: "Portuguese capitals",
      set: { [at]: "SÃO BENTO: NÃO houve acordo. “ATÉ AMANHÃ”, disse a IRMÃ…" },
    },
    {
      title: "French and German quotations",
      set: { [at]: "Il a été «\u00a0libéré\u00a0», voilà\u00a0«\u00a0tout\u00a0». „Zu groß“, sagt er." },
    },
  ],
  bad: [
    { title: "Accents", ...repairs("As eleiÃ§Ãµes sÃ£o no domingo.", "As eleições são no domingo.") },
    { title: "Punctuation among sound accents", ...repairs("The cafÃ©â€™s crème", "The café’s crème") },
    { title: "Garbled twice", ...repairs("AlmoÃƒÂ§o", "Almoço") },
    { title: "Written as entities", ...repairs("Almo&Atilde;&sect;o &amp; jantar", "Almoço &amp; jantar") },
    {
      title: "In a name",
      set: { "/objects/authors/0/name": "SecÃ§Ã£o Local" },
      at: "/objects/authors/0/name",
    },
  ],
  check({ texts }, report) {
    for (const entry of texts) {
      const { path, value } = entry;
      const repaired = repairMojibake(value);
      if (repaired === value) continue;
      const at = firstDifference(value, repaired);
      report({
        path,
        sample: excerpt(value, at),
        message: `${capital(fieldName(entry))} has garbled characters: ${quoteWords(value, at)}. Readers would see them like this. Repair it, to ${quoteWords(repaired, at)}.`,
        fixes: [offerRepair("repair-mojibake", "Repair the characters", true, entry)],
      });
    }
  },
};
