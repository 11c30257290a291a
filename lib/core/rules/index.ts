import { ambiguousRelatedMedium } from "./errors/ambiguous-related-medium";
import { brokenRecord } from "./errors/broken-record";
import { conflictingId } from "./errors/conflicting-id";
import { deadMedium } from "./errors/dead-medium";
import { documentAsMedium } from "./errors/document-as-medium";
import { documentKind } from "./errors/document-kind";
import { duplicateId } from "./errors/duplicate-id";
import { forbiddenCharacter } from "./errors/forbidden-character";
import { idTooLong } from "./errors/id-too-long";
import { incompleteBlock } from "./errors/incomplete-block";
import { markupTooDeep } from "./errors/markup-too-deep";
import { milliseconds } from "./errors/milliseconds";
import { missingId } from "./errors/missing-id";
import { missingMediaUrl } from "./errors/missing-media-url";
import { missingReference } from "./errors/missing-reference";
import { missingSubArticle } from "./errors/missing-sub-article";
import { notADocument } from "./errors/not-a-document";
import { relativeUrl } from "./errors/relative-url";
import { subArticleCycle } from "./errors/sub-article-cycle";
import { subArticleType } from "./errors/sub-article-type";
import { unencodedUrl } from "./errors/unencoded-url";
import { unidentifiedPart } from "./errors/unidentified-part";
import { unknownRevision } from "./errors/unknown-revision";
import { unusableUrl } from "./errors/unusable-url";
import { wrongType } from "./errors/wrong-type";
import { GAP_RULES } from "./gap-rules";
import { definedLater } from "./notes/defined-later";
import { emptyBlock } from "./notes/empty-block";
import { ignoredField } from "./notes/ignored-field";
import { missingHeading } from "./notes/missing-heading";
import { olderDialect } from "./notes/older-dialect";
import { repeatedRecord } from "./notes/repeated-record";
import type { Rule } from "./rule";
import { brokenMarkup } from "./warnings/broken-markup";
import { doubleEscaped } from "./warnings/double-escaped";
import { duplicateName } from "./warnings/duplicate-name";
import { duplicateSlug } from "./warnings/duplicate-slug";
import { emptyGallery } from "./warnings/empty-gallery";
import { futureTimestamp } from "./warnings/future-timestamp";
import { incompleteLink } from "./warnings/incomplete-link";
import { malformedEmail } from "./warnings/malformed-email";
import { markupInPlainText } from "./warnings/markup-in-plain-text";
import { misplacedField } from "./warnings/misplaced-field";
import { missingRelated } from "./warnings/missing-related";
import { mojibake } from "./warnings/mojibake";
import { noBody } from "./warnings/no-body";
import { noPublished } from "./warnings/no-published";
import { noTitle } from "./warnings/no-title";
import { redefinedObject } from "./warnings/redefined-object";
import { relativeLink } from "./warnings/relative-link";
import { replacementCharacter } from "./warnings/replacement-character";
import { scriptInMarkup } from "./warnings/script-in-markup";
import { sizeBelowOne } from "./warnings/size-below-one";
import { stubMetadata } from "./warnings/stub-metadata";
import { updatedBeforeCreated } from "./warnings/updated-before-created";
import { zeroTimestamp } from "./warnings/zero-timestamp";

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
  emptyGallery,
  noPublished,
  zeroTimestamp,
  futureTimestamp,
  updatedBeforeCreated,
  stubMetadata,
  missingRelated,
  incompleteLink,
  redefinedObject,
  misplacedField,
  mojibake,
  replacementCharacter,
  doubleEscaped,
  markupInPlainText,
  scriptInMarkup,
  relativeLink,
  brokenMarkup,
  malformedEmail,
  duplicateSlug,
  duplicateName,
  sizeBelowOne,
  ...GAP_RULES,
  missingHeading,
  olderDialect,
  ignoredField,
  emptyBlock,
  repeatedRecord,
  definedLater,
];
