"use client";
import { KeyRound, Plus } from "lucide-react";
import Link from "next/link";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useApiForm } from "@/components/api/use-api-form";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { SecretDialog } from "@/components/admin/people/secret-dialog";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Field } from "@/components/ui/field";
import { formatDate } from "@/components/ui/format";
import { Input } from "@/components/ui/input";
import { QueryState } from "@/components/ui/query-state";
import { TimeAgo } from "@/components/ui/time-ago";
import { createToken, listTokens, revokeToken, type ApiToken } from "@/lib/api/people";

const invalidates = [listTokens];

function NewTokenDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [name, setName] = useState("");
  const create = useApiForm(createToken, { invalidates });
  if (create.reply) {
    const description = "Keep it like a password: whoever holds it acts as you.";
    return (
      <SecretDialog
        title="Your token is ready"
        description={description}
        label="Token"
        secret={create.reply.token}
        onClose={onClose}
      />
    );
  }
  return (
    <ConfirmDialog
      title="New API token"
      confirmLabel="Make the token"
      validation={create}
      loading={create.isPending}
      onConfirm={() => create.submit({ body: { name } })}
      onClose={onClose}
    >
      <Field name="name" label="What it is for">
        <Input
          value={name}
          required
          maxLength={100}
          placeholder="Nightly export"
          onChange={(event) => setName(event.target.value)}
        />
      </Field>
    </ConfirmDialog>
  );
}

function TokenRow({ token: { id, name, hint, createdAt, lastUsedAt } }: { token: ApiToken }): ReactNode {
  const [asking, setAsking] = useState(false);
  const revoke = useApiMutation(revokeToken, { invalidates, success: "The token is revoked." });
  return (
    <li className="flex items-center gap-3 px-4 py-2.5 text-sm">
      <KeyRound className="text-faint" />
      <div className="min-w-0 flex-1">
        <p className="truncate font-medium">
          {name} <span className="ml-1 font-mono text-xs font-normal text-muted">…{hint}</span>
        </p>
        <p className="text-muted">
          Made {formatDate(createdAt)} ·{" "}
          {lastUsedAt ? (
            <>
              last used <TimeAgo when={lastUsedAt} />
            </>
          ) : (
            "never used"
          )}
        </p>
      </div>
      <Button size="sm" aria-label={`Revoke ${name}`} onClick={() => setAsking(true)}>
        Revoke
      </Button>
      {asking && (
        <ConfirmDialog
          danger
          title={`Revoke “${name}”?`}
          description="Any script that uses it stops working at once."
          confirmLabel="Revoke"
          loading={revoke.isPending}
          onConfirm={() => revoke.mutate({ params: { id } })}
          onClose={() => setAsking(false)}
        />
      )}
    </li>
  );
}

export function TokensSection(): ReactNode {
  const query = useApi(listTokens, {});
  const [creating, setCreating] = useState(false);
  return (
    <Section
      title="API tokens"
      description={
        <>
          With one, a script uses{" "}
          <Link href="/api-docs" className="link">
            the API
          </Link>{" "}
          as you, with your role.
        </>
      }
      actions={
        <Button icon={Plus} onClick={() => setCreating(true)}>
          New token
        </Button>
      }
      flush
    >
      <QueryState query={query}>
        {({ tokens }) =>
          tokens.length === 0 ? (
            <p className="px-4 py-6 text-center text-sm text-muted">
              You have no tokens. Reviewing needs none.
            </p>
          ) : (
            <ul className="divide-y">
              {tokens.map((token) => (
                <TokenRow key={token.id} token={token} />
              ))}
            </ul>
          )
        }
      </QueryState>
      {creating && <NewTokenDialog onClose={() => setCreating(false)} />}
    </Section>
  );
}
