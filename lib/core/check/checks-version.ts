import { version } from "@/package.json";

/** Raise this when a rule, a fix or a converter gives another result, and the release number stays the same. */
const REVISION = 1;

/** Stored checks that were made under another version are all made again. */
export const CHECKS_VERSION = `${version}/${REVISION}`;
