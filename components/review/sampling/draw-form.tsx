"use client";
import { Dices } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { useBatch } from "@/components/archive/batch-state/batch-context";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Form, FormError } from "@/components/ui/form";
import { formatNumber, plural } from "@/components/ui/format";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { drawSample, type Sample } from "@/lib/api/sampling";
import { percent } from "@/lib/core/sampling/describe-bound";
import { sampleSize } from "@/lib/core/sampling/sample-size";

const choices = (values: number[], present: number) =>
  [...new Set([...values, present])]
    .sort((a, b) => a - b)
    .map((value) => ({ value: String(value), label: percent(value) }));

/** Asks for the confidence wanted, and says at once how much reading that takes. */
export function DrawForm({ sample, onDrawn }: { sample: Sample | null; onDrawn?: () => void }): ReactNode {
  const { id, counts } = useBatch();
  const [confidence, setConfidence] = useState(sample?.draw.confidence ?? 0.95);
  const [defectRate, setDefectRate] = useState(sample?.draw.defectRate ?? 0.01);
  const [seed, setSeed] = useState("");
  const draw = useApiForm(drawSample, { success: "Sample drawn", onSuccess: onDrawn });
  const allowedDefects = Math.min(1000, sample?.random.defects.length ?? 0);
  const population = counts.approved + counts.pending + counts.changesRequested;
  const size = sampleSize(confidence, defectRate, population, allowedDefects);

  return (
    <Form
      validation={draw}
      className="flex flex-col gap-4"
      onSubmit={() =>
        draw.submit({
          params: { id },
          body: { confidence, defectRate, allowedDefects, seed: seed.trim() || undefined },
        })
      }
    >
      <div className="flex flex-wrap gap-3 *:flex-1 *:basis-36">
        <Field name="confidence" label="Confidence">
          <Select
            value={String(confidence)}
            onChange={(value) => setConfidence(Number(value))}
            options={choices([0.8, 0.9, 0.95, 0.99], confidence)}
          />
        </Field>
        <Field name="defectRate" label="Faulty articles, at most">
          <Select
            value={String(defectRate)}
            onChange={(value) => setDefectRate(Number(value))}
            options={choices([0.001, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2], defectRate)}
          />
        </Field>
        {!sample && (
          <Field name="seed" label="Name of the draw" hint="Optional. The same name draws the same articles.">
            <Input
              placeholder="Any"
              maxLength={60}
              value={seed}
              onChange={(event) => setSeed(event.target.value)}
            />
          </Field>
        )}
      </div>
      <FormError />
      <div className="flex flex-wrap items-center gap-x-4 gap-y-3 rounded-lg bg-sunken px-4 py-3">
        <p aria-live="polite" className="min-w-0 flex-1 basis-64 text-sm text-muted">
          <span className="block font-serif text-2xl font-medium text-ink">
            {size === population
              ? `All ${plural(size, "article")}`
              : `${formatNumber(size)} of ${plural(population, "article")}`}
          </span>{" "}
          {size === population
            ? "The batch is too small for a sample to save any reading at this target."
            : `If ${allowedDefects > 0 ? "no more turn out to have" : "none has"} a defect, you can be ${percent(confidence)} confident that at most ${percent(defectRate)} of the batch has one.`}
        </p>
        <Button
          type="submit"
          variant="primary"
          icon={Dices}
          loading={draw.isPending}
          disabled={population === 0}
        >
          {sample ? "Draw again" : "Draw the sample"}
        </Button>
      </div>
    </Form>
  );
}
