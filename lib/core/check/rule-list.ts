import { pageCaption, pageEmbed, pageImage, pageLink, pageText } from "@/lib/core/rules/pages/lost-parts";
import { pageByline, pageDate, pageTitle } from "@/lib/core/rules/pages/other-values";
import { ambiguousRelatedMedium } from "@/lib/core/rules/errors/ambiguous-related-medium";
import { brokenRecord } from "@/lib/core/rules/errors/broken-record";
import { conflictingId } from "@/lib/core/rules/errors/conflicting-id";
import { deadMedium } from "@/lib/core/rules/errors/dead-medium";
import { documentAsMedium } from "@/lib/core/rules/errors/document-as-medium";
import { documentKind } from "@/lib/core/rules/errors/document-kind";
import { duplicateId } from "@/lib/core/rules/errors/duplicate-id";
import { forbiddenCharacter } from "@/lib/core/rules/errors/forbidden-character";
import { idTooLong } from "@/lib/core/rules/errors/id-too-long";
import { incompleteBlock } from "@/lib/core/rules/errors/incomplete-block";
import { markupTooDeep } from "@/lib/core/rules/errors/markup-too-deep";
import { milliseconds } from "@/lib/core/rules/errors/milliseconds";
import { missingId } from "@/lib/core/rules/errors/missing-id";
import { missingMediaUrl } from "@/lib/core/rules/errors/missing-media-url";
import { missingReference } from "@/lib/core/rules/errors/missing-reference";
import { missingSubArticle } from "@/lib/core/rules/errors/missing-sub-article";
import { notADocument } from "@/lib/core/rules/errors/not-a-document";
import { relativeUrl } from "@/lib/core/rules/errors/relative-url";
import { sameArticle } from "@/lib/core/rules/errors/same-article";
import { strandedEdit } from "@/lib/core/rules/errors/stranded-edit";
import { stubOverArticle } from "@/lib/core/rules/errors/stub-over-article";
import { subArticleCycle } from "@/lib/core/rules/errors/sub-article-cycle";
import { subArticleType } from "@/lib/core/rules/errors/sub-article-type";
import { unencodedUrl } from "@/lib/core/rules/errors/unencoded-url";
import { unidentifiedPart } from "@/lib/core/rules/errors/unidentified-part";
import { unknownRevision } from "@/lib/core/rules/errors/unknown-revision";
import { unusableUrl } from "@/lib/core/rules/errors/unusable-url";
import { wrongType } from "@/lib/core/rules/errors/wrong-type";
import { GAP_RULES } from "@/lib/core/gaps/gap-rules";
import { definedLater } from "@/lib/core/rules/notes/defined-later";
import { emptyBlock } from "@/lib/core/rules/notes/empty-block";
import { ignoredField } from "@/lib/core/rules/notes/ignored-field";
import { missingHeading } from "@/lib/core/rules/notes/missing-heading";
import { olderDialect } from "@/lib/core/rules/notes/older-dialect";
import { repeatedRecord } from "@/lib/core/rules/notes/repeated-record";
import { sharedLegacyId } from "@/lib/core/rules/notes/shared-legacy-id";
import type { Rule } from "@/lib/core/rules/rule";
import { brokenMarkup } from "@/lib/core/rules/warnings/broken-markup";
import { doubleEscaped } from "@/lib/core/rules/warnings/double-escaped";
import { duplicateName } from "@/lib/core/rules/warnings/duplicate-name";
import { duplicateSlug } from "@/lib/core/rules/warnings/duplicate-slug";
import { emptyGallery } from "@/lib/core/rules/warnings/empty-gallery";
import { futureTimestamp } from "@/lib/core/rules/warnings/future-timestamp";
import { incompleteLink } from "@/lib/core/rules/warnings/incomplete-link";
import { malformedEmail } from "@/lib/core/rules/warnings/malformed-email";
import { markupInPlainText } from "@/lib/core/rules/warnings/markup-in-plain-text";
import { misplacedField } from "@/lib/core/rules/warnings/misplaced-field";
import { missingRelated } from "@/lib/core/rules/warnings/missing-related";
import { mojibake } from "@/lib/core/rules/warnings/mojibake";
import { noBody } from "@/lib/core/rules/warnings/no-body";
import { noPublished } from "@/lib/core/rules/warnings/no-published";
import { noTitle } from "@/lib/core/rules/warnings/no-title";
import { redefinedObject } from "@/lib/core/rules/warnings/redefined-object";
import { relativeLink } from "@/lib/core/rules/warnings/relative-link";
import { replacementCharacter } from "@/lib/core/rules/warnings/replacement-character";
import { scriptInMarkup } from "@/lib/core/rules/warnings/script-in-markup";
import { sizeBelowOne } from "@/lib/core/rules/warnings/size-below-one";
import { stubMetadata } from "@/lib/core/rules/warnings/stub-metadata";
import { updatedBeforeCreated } from "@/lib/core/rules/warnings/updated-before-created";
import { zeroTimestamp } from "@/lib/core/rules/warnings/zero-timestamp";
import { unpublished } from "@/lib/core/rules/errors/unpublished";
import { addedBackslashes } from "@/lib/core/rules/warnings/added-backslashes";
import { blankLines } from "@/lib/core/rules/warnings/blank-lines";
import { cdataMarker } from "@/lib/core/rules/warnings/cdata-marker";
import { controlCharacter } from "@/lib/core/rules/warnings/control-character";
import { escapedMarkup } from "@/lib/core/rules/warnings/escaped-markup";
import { escapedUrl } from "@/lib/core/rules/warnings/escaped-url";
import { implausibleTimestamp } from "@/lib/core/rules/warnings/implausible-timestamp";
import { lostLetters } from "@/lib/core/rules/warnings/lost-letters";
import { missingContent } from "@/lib/core/rules/warnings/missing-content";
import { noName } from "@/lib/core/rules/warnings/no-name";
import { repeatedKey } from "@/lib/core/rules/warnings/repeated-key";
import { templateCode } from "@/lib/core/rules/warnings/template-code";
import { exportDate } from "@/lib/core/rules/repeats/export-date";
import { repeatedPassage } from "@/lib/core/rules/repeats/repeated-passage";
import { sameStory } from "@/lib/core/rules/repeats/same-story";
import { outputChange } from "@/lib/core/rules/notes/output-change";
import { outputDamage } from "@/lib/core/rules/warnings/output-damage";

/** Every rule, in the order in which the console lists them. */
export const RULES: readonly Rule[] = [
  brokenRecord,
  notADocument,
  missingId,
  documentKind,
  unknownRevision,
  idTooLong,
  duplicateId,
  conflictingId,
  unpublished,
  sameArticle,
  stubOverArticle,
  strandedEdit,
  wrongType,
  unidentifiedPart,
  incompleteBlock,
  documentAsMedium,
  missingReference,
  subArticleType,
  missingSubArticle,
  subArticleCycle,
  ambiguousRelatedMedium,
  unencodedUrl,
  relativeUrl,
  unusableUrl,
  missingMediaUrl,
  deadMedium,
  milliseconds,
  forbiddenCharacter,
  markupTooDeep,
  noTitle,
  noBody,
  missingContent,
  repeatedKey,
  noName,
  emptyGallery,
  noPublished,
  zeroTimestamp,
  implausibleTimestamp,
  futureTimestamp,
  updatedBeforeCreated,
  stubMetadata,
  missingRelated,
  incompleteLink,
  redefinedObject,
  misplacedField,
  cdataMarker,
  addedBackslashes,
  mojibake,
  controlCharacter,
  replacementCharacter,
  lostLetters,
  escapedMarkup,
  doubleEscaped,
  blankLines,
  templateCode,
  escapedUrl,
  markupInPlainText,
  scriptInMarkup,
  relativeLink,
  brokenMarkup,
  malformedEmail,
  duplicateSlug,
  duplicateName,
  sizeBelowOne,
  repeatedPassage,
  sameStory,
  exportDate,
  pageText,
  pageImage,
  pageCaption,
  pageLink,
  pageEmbed,
  pageTitle,
  pageByline,
  pageDate,
  outputDamage,
  ...GAP_RULES,
  missingHeading,
  olderDialect,
  ignoredField,
  emptyBlock,
  repeatedRecord,
  sharedLegacyId,
  definedLater,
  outputChange,
];
