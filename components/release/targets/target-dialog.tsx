"use client";
import { ChevronRight } from "lucide-react";
import { useState, type ComponentProps, type ReactNode } from "react";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { Checkbox } from "@/components/ui/checkbox";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { useValidation } from "@/components/ui/use-validation";
import { addTarget, changeTarget, type Target } from "@/lib/api/targets";
import { draftOf, inputOf, type Draft } from "./target-draft";

function Folded({ title, hint, children }: { title: string; hint: string; children: ReactNode }): ReactNode {
  return (
    <details className="group rounded-lg border">
      <summary className="flex cursor-pointer list-none items-center gap-1.5 rounded-lg px-3 py-2 text-sm font-medium">
        <ChevronRight className="text-faint transition-transform group-open:rotate-90" /> {title}
      </summary>
      <div className="grid gap-3 px-3 pb-3 sm:grid-cols-2">
        <p className="text-sm text-muted sm:col-span-2">{hint}</p>
        {children}
      </div>
    </details>
  );
}

const PERCENT = { type: "number", min: 0, max: 100, step: "any" };
const SECONDS = { type: "number", min: 0, step: "any", required: true };

export function TargetDialog({ target, onClose }: { target?: Target; onClose: () => void }): ReactNode {
  const [draft, setDraft] = useState(() => draftOf(target));
  const [lookFirst, setLookFirst] = useState(target?.lookFirst);
  const validation = useValidation();
  const options = { success: "The target is saved.", onSuccess: onClose, onError: validation.showRefusal };
  const add = useApiMutation(addTarget, options);
  const change = useApiMutation(changeTarget, options);
  const set = (patch: Partial<Draft>): void => setDraft({ ...draft, ...patch });
  const isSandbox = draft.kind === "sandbox";
  const crosses = (sandbox: boolean): boolean => target !== undefined && sandbox !== isSandbox;

  function field(
    name: keyof Draft,
    label: string,
    { hint, wide, ...input }: ComponentProps<"input"> & { hint?: string; wide?: boolean } = {},
  ): ReactNode {
    return (
      <Field name={name} label={label} hint={hint} className={wide ? "sm:col-span-2" : undefined}>
        <Input
          spellCheck={false}
          autoComplete="off"
          value={draft[name]}
          onChange={(event) => set({ [name]: event.target.value })}
          {...input}
        />
      </Field>
    );
  }

  function save(): void {
    const body = { ...inputOf(draft), lookFirst };
    if (!validation.check((target ? changeTarget : addTarget).body, body)) return;
    if (target) change.mutate({ params: { id: target.id }, body });
    else add.mutate({ body });
  }

  return (
    <ConfirmDialog
      size="md"
      title={target ? `Edit ${target.name}` : "Add a target"}
      confirmLabel={target ? "Save" : "Add the target"}
      loading={add.isPending || change.isPending}
      onClose={onClose}
      validation={validation}
      onConfirm={save}
    >
      <div className="grid gap-3 sm:grid-cols-2">
        {field("name", "Name", { required: true, maxLength: 80 })}
        <Field label="Kind">
          <Select
            value={draft.kind}
            onChange={(kind) => set({ kind })}
            options={[
              { value: "sandbox", label: "Sandbox (built in)", disabled: crosses(true) },
              { value: "staging", label: "Staging", disabled: crosses(false) },
              { value: "production", label: "Production", disabled: crosses(false) },
            ]}
          />
        </Field>
        {!isSandbox && (
          <>
            {field("url", "Address", {
              required: true,
              type: "url",
              placeholder: "https://cms.example.org",
              disabled: target?.fromEnvironment,
            })}
            {field("entityId", "Entity id", { required: true, disabled: target?.fromEnvironment })}
            {field("apiKey", "API key", {
              wide: true,
              type: "password",
              autoComplete: "new-password",
              required: draft.url !== target?.url,
              hint: `Stored encrypted and never shown again.${target ? " Leave it empty to keep the present one." : ""}`,
            })}
          </>
        )}
      </div>
      {target && !isSandbox && (
        <Checkbox
          checked={lookFirst === true}
          onChange={setLookFirst}
          label="Look each article up before sending it, in every push"
          hint="A restore turns this on. Turn it off once every batch that was pushed after the backup has been pushed again."
        />
      )}
      <Folded
        title="Assumptions"
        hint="What Graf.ly’s documentation leaves out. A push that is running keeps the old values until it is paused and resumed."
      >
        {field("intakePath", "Path that takes a document", { wide: true, required: true })}
        {field("articlePath", "Path that reads one article", { wide: true, required: true })}
        <Field label="An article’s external_id is">
          <Select
            value={draft.externalId}
            onChange={(externalId) => set({ externalId })}
            options={[
              { value: "id", label: "its id" },
              { value: "legacy_id", label: "its legacy id" },
            ]}
          />
        </Field>
        <Field label="A system tag is added by">
          <Select
            value={draft.systemTagMethod}
            onChange={(systemTagMethod) => set({ systemTagMethod })}
            options={[
              { value: "POST", label: "POST" },
              { value: "GET", label: "GET with a body" },
            ]}
          />
        </Field>
        {field("pauseStatuses", "Pause on", { hint: "Statuses that mean a bad key." })}
        {field("retryStatuses", "Try again on", { hint: "Any other 4xx refuses one document." })}
        {field("timeoutSeconds", "Time-out in seconds", {
          ...SECONDS,
          min: 0.1,
          hint: "How long a reply may take.",
        })}
        {field("graceSeconds", "Grace in seconds", {
          ...SECONDS,
          hint: "How late an unanswered send may land.",
        })}
      </Folded>
      {isSandbox && (
        <Folded
          title="Faults"
          hint="Rehearse a bad day. Each is a percentage of all requests, and the same seed gives the same faults."
        >
          {field("busy", "Too many requests (429)", PERCENT)}
          {field("error", "Server errors (5xx)", PERCENT)}
          {field("timeout", "Time-outs", PERCENT)}
          {field("lostReply", "Lost replies", PERCENT)}
          {field("retryAfterSeconds", "Retry-After in seconds", SECONDS)}
          {field("seed", "Seed", { type: "number", required: true })}
          <Field
            name="refuse"
            label="Ids of documents to refuse"
            hint="One to a line."
            className="sm:col-span-2"
          >
            <Textarea
              rows={2}
              value={draft.refuse}
              onChange={(event) => set({ refuse: event.target.value })}
            />
          </Field>
        </Folded>
      )}
    </ConfirmDialog>
  );
}
