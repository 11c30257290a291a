"use client";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { LinkButton } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { QueryState } from "@/components/ui/query-state";
import { downloadRecipe, getRecipeContents } from "@/lib/api/recipe";
import { apiPath } from "@/lib/api/request";
import { EntryGroups } from "./entry-groups";
import { ImportSection } from "./import-section";

export function RecipeScreen(): ReactNode {
  const contents = useApi(getRecipeContents, {});
  return (
    <>
      <Section
        title="This archive's recipe"
        description="All that the team has decided in general, as one file to keep in git. It holds no secrets."
        flush
        actions={
          <LinkButton icon={Download} href={apiPath(downloadRecipe, {})} download>
            Download the recipe
          </LinkButton>
        }
        footer={
          <p className="mr-auto text-sm text-muted">
            To use it with no console, run{" "}
            <code>galley convert FILE --recipe galley-recipe.json --out clean.ndjson</code>
          </p>
        }
      >
        <QueryState query={contents}>
          {({ entries, unsavedFixes }) => (
            <>
              {unsavedFixes > 0 && (
                <Notice className="m-4" action={<LinkButton href="/causes/fixes">See the fixes</LinkButton>}>
                  {unsavedFixes === 1 ? "1 fix is" : `${unsavedFixes} fixes are`} not in the recipe. A fix
                  joins it when you save it for later batches.
                </Notice>
              )}
              <EntryGroups entries={entries} />
            </>
          )}
        </QueryState>
      </Section>
      <ImportSection />
    </>
  );
}
