import type { Example, Rule } from "@/lib/core/rules/rule";

const at = "/content/body/0/html";
const settled = (name: string, to?: string): Example["policy"] => ({
  resolutions: { [`shortcode:${name}`]: to ? { action: "map", to } : { action: "keep" } },
});

/** It has no check of its own: settling the gaps reports it. While the gap is open, the gap is the finding. */
export const removedShortcode: Rule = {
  id: "removed-shortcode",
  level: "warning",
  title: "Form or feature that readers will no longer see",
  help: "The legacy site showed a form or another feature in place of a code in square brackets, a shortcode. Galley cannot rebuild it, and has taken the code out. The text may still speak of it, as in “fill in the form below”.",
  good: [
    { title: "An advert", set: { [at]: "We sail. [adsense]" }, policy: settled("adsense") },
    {
      title: "A page builder’s spacing",
      set: { [at]: "We sail. [vc_empty_space]" },
      policy: settled("vc_empty_space", "meaning"),
    },
    {
      title: "A heading, which is shown",
      set: { [at]: '[headline text="Fares"] We sail.' },
      policy: settled("headline", "meaning"),
    },
    {
      title: "A form that a person chose to drop",
      set: { [at]: 'Write to us. [contact-form-7 id="4"]' },
      policy: { resolutions: { "shortcode:contact-form-7": { action: "drop" } } },
    },
  ],
  bad: [
    {
      title: "A contact form",
      set: { [at]: 'Write to us below. [contact-form-7 id="4"]' },
      policy: settled("contact-form-7"),
      at,
      cause: "removed-shortcode:contact-form-7",
    },
    {
      title: "A feature that Galley does not know",
      set: { [at]: 'High water today: [tides port="north"]' },
      policy: settled("tides", "meaning"),
      at,
    },
  ],
};
