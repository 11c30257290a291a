"use client";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { useLook } from "@/components/preview/use-look";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Checkbox } from "@/components/ui/checkbox";
import { formatNumber, plural } from "@/components/ui/format";
import { Notice } from "@/components/ui/notice";
import { saveAppearance } from "@/lib/api/appearance";
import { readAgain, type BatchDetail } from "@/lib/api/batches";
import { getCheckSettings, setCheckSettings } from "@/lib/api/causes";
import type { SourceAccount, SourceChoices } from "@/lib/api/sources";

type Choice = NonNullable<SourceAccount["leftOut"][number]["choice"]>;

/** Offers only what has not been set, so that it never replaces a person's setting. */
function ProposedSettings({ siteAddress, originalUrlPattern }: SourceAccount["proposed"]): ReactNode {
  const mayChange = useMay("administer");
  const checks = useApi(getCheckSettings, {}).data;
  const appearance = useLook().data?.appearance;
  const saveChecks = useApiMutation(setCheckSettings);
  const saveLook = useApiMutation(saveAppearance);
  if (!checks || !appearance) return null;
  const address = checks.siteAddress ? null : siteAddress;
  const needsPattern = !appearance.originalUrlPattern;
  if (!address && !needsPattern) return null;
  const accept = (): void => {
    if (address) saveChecks.mutate({ body: { ...checks, siteAddress: address } });
    if (needsPattern) saveLook.mutate({ body: { ...appearance, originalUrlPattern } });
  };
  const button = (
    <Button size="sm" variant="primary" loading={saveChecks.isPending || saveLook.isPending} onClick={accept}>
      Use these settings
    </Button>
  );
  return (
    <Notice className="mb-3" title="The export knows where its articles were" action={mayChange && button}>
      {address && `The site’s address is ${address}. `}
      {needsPattern && "Each article’s page is at its permalink. "}
      Galley needs this to repair relative links. {!mayChange && "An admin can set it here."}
    </Notice>
  );
}

/** What became of everything in another system's export. */
export function SourceSection({
  batch,
  source,
}: {
  batch: string;
  source: NonNullable<BatchDetail["source"]>;
}): ReactNode {
  const router = useRouter();
  const mayChoose = useMay("upload");
  const [choices, setChoices] = useState<SourceChoices>(source.choices);
  const again = useApiMutation(readAgain, { onSuccess: ({ id }) => router.push(`/batches/${id}`) });
  const toggle = ({ list, name }: Choice, on: boolean): void =>
    setChoices({
      ...choices,
      [list]: on ? [...choices[list], name] : choices[list].filter((each) => each !== name),
    });
  const taken = (list: Choice["list"], title: string) =>
    source.choices[list].map((name) => ({
      title: `${title} “${name}”`,
      count: null,
      choice: { list, name },
    }));
  const kinds = [
    ...taken("postTypes", "Items of the type"),
    ...taken("customFields", "Custom field"),
    ...source.leftOut.toSorted((a, b) => Number(a.title.includes("“")) - Number(b.title.includes("“"))),
  ];
  const changed = kinds.some(
    ({ choice }) =>
      choice &&
      choices[choice.list].includes(choice.name) !== source.choices[choice.list].includes(choice.name),
  );
  return (
    <Section
      title={`From ${source.system}`}
      description={`${plural(source.articles, "published post")} came in. ${
        source.leftOut.length > 0
          ? "The rest was left out, and stays in the upload. Nothing unpublished can become an article."
          : "Nothing was left out."
      }`}
      footer={
        changed && (
          <>
            <p className="text-sm text-muted">
              This makes a new batch, which keeps your decisions. It holds for later uploads too.
            </p>
            <Button
              variant="primary"
              loading={again.isPending}
              onClick={() => again.mutate({ params: { id: batch }, body: choices })}
            >
              Read the export again
            </Button>
          </>
        )
      }
    >
      <ProposedSettings {...source.proposed} />
      <ul
        aria-label="Left out"
        tabIndex={0}
        className="grid max-h-72 gap-x-10 overflow-y-auto text-sm lg:grid-cols-2"
      >
        {kinds.map(({ title, count, choice }) => (
          <li key={title} className="flex items-center gap-4 border-b py-1.5 pr-1">
            <span className="min-w-0 flex-1 wrap-anywhere">{title}</span>
            {count !== null && <span className="font-medium tabular-nums">{formatNumber(count)}</span>}
            <span className="w-16 shrink-0">
              {choice && (
                <Checkbox
                  label={
                    <>
                      Take<span className="sr-only"> {title}</span>
                    </>
                  }
                  disabled={!mayChoose}
                  checked={choices[choice.list].includes(choice.name)}
                  onChange={(on) => toggle(choice, on)}
                />
              )}
            </span>
          </li>
        ))}
      </ul>
    </Section>
  );
}
