import type { Level } from "@/lib/core/model/types";
import { excerpt, inWords, showValue } from "@/lib/core/fixes/show-value";
import { FORMAT_FIELDS } from "@/lib/core/format/fields";
import { asObject, type Json, type JsonObject } from "@/lib/core/format/json";
import { pointerSteps } from "@/lib/core/format/pointer";
import type { Example, Rule } from "./rule";
import { capital } from "./wording";

export interface RuleHelp {
  id: string;
  title: string;
  help: string;
  level: Level;
  good: { title: string; text: string }[];
  bad: { title: string; text: string }[];
}

const FIELDS = new Map(FORMAT_FIELDS.map((field) => [field.pattern, field]));

/** "Body 1 › text" for `/content/body/0/html`. */
export function pointerName(pointer: string): string {
  const names: string[] = [];
  let pattern = "";
  for (const step of pointerSteps(pointer)) {
    const isPosition = /^\d+$/.test(step);
    pattern += isPosition ? "/*" : `/${step}`;
    if (isPosition) names.push(`${names.pop()} ${Number(step) + 1}`);
    else names.push(FIELDS.get(pattern)?.label ?? step);
  }
  const inSection = names.length > 1 && FIELDS.get(`/${pointerSteps(pointer)[0]}`)?.kind === "part";
  return capital(names.slice(inSection ? 1 : 0).join(" › ") || "the whole record");
}

const valueLine = (pointer: string, value: Json | undefined): string =>
  `${pointerName(pointer)}: ${value === undefined ? "(left out)" : excerpt(inWords(value))}`;

function neighbourLine(when: string, { id, content, objects }: JsonObject): string {
  const blocks = asObject(content).body;
  const holds = objects ?? (Array.isArray(blocks) && blocks.length > 1 ? blocks.slice(1) : undefined);
  return `${when} ${content ? "article" : "stub"} “${showValue(id)}”${holds ? `, with ${showValue(holds)}` : ""}`;
}

function describeExample({ title, set, before = [], after = [], given = {} }: Example): {
  title: string;
  text: string;
} {
  const lines = [
    ...[given.text, given.source].flatMap((text) => (text === undefined ? [] : [excerpt(text)])),
    ...before.map((document) => neighbourLine("Earlier", document)),
    ...Object.entries(set).map(([pointer, value]) => valueLine(pointer, value)),
    ...Object.entries(given.sent ?? {}).map(([pointer, value]) => `Sent as ${valueLine(pointer, value)}`),
    ...after.map((document) => neighbourLine("Later", document)),
    ...Object.values(given.deadMedia ?? {}).map((reason) => `Media check: ${reason}`),
  ];
  return { title, text: lines.join("\n") };
}

/** A rule as the console shows it. Each example says, a line at a time, how it differs from a faultless article. */
export function describeRule({ id, title, help, level, good, bad }: Rule): RuleHelp {
  return { id, title, help, level, good: good.map(describeExample), bad: bad.map(describeExample) };
}
