import { useState } from "react";
import { schemaErrors } from "@/components/ui/form-errors";
import { Appearance } from "@/lib/api/appearance";

export interface Draft {
  /** The settings as the person typed them. */
  values: Appearance;
  /**
   * The same settings, but an invalid value is replaced by the saved one, so that the preview never breaks.
   */
  usable: Appearance;
  errors: Partial<Record<keyof Appearance, string>>;
  changed: boolean;
  change: (patch: Partial<Appearance>) => void;
  discard: () => void;
}

/** Unsaved edits, laid over the saved settings. */
export function useDraft(saved: Appearance): Draft {
  const [edits, setEdits] = useState<Partial<Appearance>>({});
  const values = { ...saved, ...edits };
  // Checked on every change, because the preview shows the draft before it is saved.
  const errors = schemaErrors(Appearance, values, Object.keys(values)).fields;
  return {
    values,
    usable: {
      ...saved,
      ...Object.fromEntries(Object.entries(edits).filter(([field]) => !(field in errors))),
    },
    errors,
    changed: JSON.stringify(values) !== JSON.stringify(saved),
    change: (patch) => setEdits((earlier) => ({ ...earlier, ...patch })),
    discard: () => setEdits({}),
  };
}
