/** The invented newspaper whose archive the sample is. */
export const SAMPLE_PAPER = {
  masthead: "The Selmouth Courier",
  tagline: "News of the harbour and the hill since 1871",
  idPrefix: "selmouth-",
  site: "https://www.selmouth-courier.example",
} as const;

/** Prefixed, so that the sample never stands in for an object of a real archive. */
export const sampleId = (name: string): string => SAMPLE_PAPER.idPrefix + name;
