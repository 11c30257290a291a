import type { Policy } from "./types";

const TITLE_TAGS = ["b", "strong", "i", "em", "sub", "sup"];

export const DEFAULT_POLICY: Policy = {
  profile: {
    maxGenres: 1,
    tagTypes: ["IPTC", "People", "Place", "Organization", "Event", "Topic", "Job", "Subject", "Other"],
    systemTagContexts: [],
    titleTags: TITLE_TAGS,
    textTags: [
      ...TITLE_TAGS,
      ..."a br p u s span abbr cite code small ul ol li h2 h3 h4 blockquote".split(" "),
    ],
    attributes: ["href", "title", "target", "rel", "lang"],
  },
  levels: {},
  resolutions: {},
  batchResolutions: {},
  repeatedPassages: {},
  exportTimes: [],
  merges: {},
  siteAddress: null,
  timeZone: "UTC",
  originalUrlPattern: "",
};

/** The policy as it holds for the documents of one batch. */
export function policyFor(policy: Policy, batchId: string | undefined): Policy {
  if (batchId === undefined || !Object.hasOwn(policy.batchResolutions, batchId)) return policy;
  return { ...policy, resolutions: { ...policy.resolutions, ...policy.batchResolutions[batchId] } };
}
