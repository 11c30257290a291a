import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiForm } from "@/components/api/use-api-form";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { getLook } from "@/lib/api/appearance";
import { fetchLegacySite } from "@/lib/api/legacy-site";

export function FetchDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [rate, setRate] = useState("2");
  const form = useApiForm(fetchLegacySite, { onSuccess: onClose });
  const look = useApi(getLook, {}).data;
  return (
    <ConfirmDialog
      size="md"
      title="Fetch the original pages"
      description="Galley fetches each article’s page that is not saved yet, with its stylesheets, fonts and pictures. You can pause it at any time."
      confirmLabel="Start fetching"
      validation={form}
      loading={form.isPending}
      onConfirm={() => form.submit({ body: { rate: Number(rate) } })}
      onClose={onClose}
    >
      <div className="flex flex-col gap-4 text-sm">
        {look && (
          <div>
            <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-4 gap-y-1 wrap-anywhere">
              <dt className="text-muted">An article’s address</dt>
              <dd>{look.appearance.originalUrlPattern || "{opaque_data.url}"}</dd>
              <dt className="text-muted">Allowed hosts</dt>
              <dd>{look.allowedHosts.join(", ") || "None yet"}</dd>
            </dl>
            <p className="mt-2 text-muted">
              No other host gets a request, not even after a redirect. An admin sets both under{" "}
              <Link href="/settings/appearance" className="underline">
                Appearance
              </Link>
              .
            </p>
          </div>
        )}
        <Field
          name="rate"
          label="Requests a second"
          hint="Ask the people who run the site how many it can take."
        >
          <Input
            inputMode="decimal"
            className="w-24"
            value={rate}
            onChange={({ target }) => setRate(target.value)}
          />
        </Field>
      </div>
    </ConfirmDialog>
  );
}
