"use client";
import { useState, type KeyboardEvent, type ReactNode } from "react";
import { useDebounced } from "@/components/api/use-debounced";
import { useLook } from "@/components/preview/use-look";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Segmented } from "@/components/ui/segmented";
import { typeOfKey } from "@/lib/core/format/keys";
import { typeName } from "./groups";
import { TargetSearch, type Found } from "./target-search";
import { sourceOf, Thumbnail } from "./thumbnail";

export type Target = Found | { url: string };

interface Props {
  /** The kinds on offer, as their keys begin. */
  among: readonly string[];
  /** What a new address would make, if one may be given. */
  address?: "picture" | "link";
  value: Target | null;
  onChange: (target: Target | null) => void;
  error?: string | null;
}

const ADDRESS = "address";

const takeFocus = (element: HTMLElement | null): void => element?.focus();

/** Enter picks, and Enter again confirms, if the dialog is ready for that. */
function confirmOnEnter({ key, repeat, target, currentTarget }: KeyboardEvent<HTMLElement>): void {
  if (key !== "Enter" || repeat || target !== currentTarget) return;
  currentTarget.closest("form")?.querySelector<HTMLElement>("[type=submit]")?.click();
}

function AddressPreview({ url }: { url: string }): ReactNode {
  const look = useLook().data;
  const picture = { url: useDebounced(url.trim(), 400), saved: null };
  const source = look && sourceOf(picture, look);
  if (source && "src" in source) return <Thumbnail type="image" picture={picture} className="h-32 w-48" />;
  return (
    source &&
    "host" in source && (
      <p className="text-xs text-muted">
        Galley shows no pictures from {source.host} until an admin allows that host. You can still use this
        one.
      </p>
    )
  );
}

/** Picks what a reference points to, from the archive or by a new address. Nobody has to know an id. */
export function TargetPicker({ among, address, value, onChange, error }: Props): ReactNode {
  const [tab, setTab] = useState(among[0] ?? ADDRESS);
  if (value && "key" in value) {
    return (
      <div>
        <div
          ref={takeFocus}
          role="group"
          aria-label="Your choice"
          tabIndex={-1}
          onKeyDown={confirmOnEnter}
          className="flex items-center gap-3 rounded-lg border border-accent p-2 outline-none"
        >
          <Thumbnail
            type={value.type}
            picture={value.picture}
            className={value.picture ? "h-20 w-28" : "size-11"}
          />
          <p className="min-w-0 flex-1 text-sm">
            <span className="line-clamp-2 font-medium wrap-anywhere">{value.label}</span>
            <span className="block truncate text-xs text-muted">{value.detail}</span>
          </p>
          <Button size="sm" onClick={() => onChange(null)}>
            Choose another
          </Button>
        </div>
        {error && (
          <p role="alert" className="mt-1.5 text-xs text-danger">
            {error}
          </p>
        )}
      </div>
    );
  }
  const options = [
    ...among.map((kind) => ({
      value: kind,
      label: among.length > 1 ? typeName(typeOfKey(`${kind}:`)) : "From the archive",
    })),
    ...(address ? [{ value: ADDRESS, label: "New address" }] : []),
  ];
  return (
    <div className="flex flex-col gap-3">
      {options.length > 1 && (
        <Segmented
          label="Where to look"
          value={tab}
          onChange={(next) => {
            setTab(next);
            onChange(null);
          }}
          options={options}
        />
      )}
      {tab === ADDRESS ? (
        <>
          <Field
            label={`The ${address}’s address`}
            hint={
              address === "link"
                ? "The entry becomes a link to that page."
                : "Graf.ly will fetch the file from there."
            }
            error={error}
          >
            <Input
              autoFocus
              inputMode="url"
              placeholder="https://"
              value={value?.url ?? ""}
              onChange={({ target }) => onChange(target.value ? { url: target.value } : null)}
            />
          </Field>
          {address === "picture" && value && <AddressPreview url={value.url} />}
        </>
      ) : (
        <TargetSearch key={tab} kind={tab} onPick={onChange} />
      )}
    </div>
  );
}
