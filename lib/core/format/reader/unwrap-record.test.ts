import { expect, it } from "vitest";
import { RecordSplitter } from "./record-splitter";

function records(text: string) {
  const splitter = new RecordSplitter("export");
  return [...splitter.push(text), ...splitter.end()].flatMap((item) =>
    item.type === "note" ? [] : [item.text],
  );
}

const FIELDS = '"content":{"title":"Ferry"},"opaque_data":{"n":1.0}';
const DOCUMENT = `{"id":"a",${FIELDS}}`;
const HIT = `{"_index":"news","_id":"x","_score":1,"_source":${DOCUMENT}}`;

it.each([
  ["a hit", HIT],
  ["a hit whose source has no id", `{"_id":"a","_source":{${FIELDS}}}`],
  ["a search reply", `{"took":3,"hits":{"total":{"value":1},"hits":[${HIT}]}}`],
  ["a bulk file", `{"index":{"_index":"news","_id":"a"}}\n${DOCUMENT}\n`],
  ["CouchDB's rows", `{"total_rows":1,"rows":[{"id":"a","key":"a","value":{"rev":"1"},"doc":${DOCUMENT}}]}`],
  ["GraphQL's edges", `{"data":{"edges":[{"cursor":"1","node":${DOCUMENT}}]}}`],
  ["a line that was encoded twice", `${JSON.stringify(DOCUMENT)}\n`],
])("reads the document in %s, as it was written", (_name, text) => expect(records(text)).toEqual([DOCUMENT]));

it("keeps what the wrapper says about the article", () => {
  expect(records(`{"status":"draft","article":${DOCUMENT}}`)).toEqual([
    `{"status":"draft","id":"a",${FIELDS}}`,
  ]);
});

it.each([`{"id":"b","opaque_data":${DOCUMENT}}`, `{"id":"b","content":{},"original":${DOCUMENT}}`])(
  "leaves %s whole",
  (text) => expect(records(text)).toEqual([text]),
);
