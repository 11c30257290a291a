import { Globe, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApiForm } from "@/components/api/use-api-form";
import { useApiMutation } from "@/components/api/use-api-mutation";
import { useMay } from "@/components/api/use-me";
import { Button, IconButton } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Form, FormError } from "@/components/ui/form";
import { Input } from "@/components/ui/input";
import { allowHost, disallowHost, getLook } from "@/lib/api/appearance";

export function AllowedHosts({ hosts }: { hosts: string[] }): ReactNode {
  const mayChange = useMay("administer");
  const [typed, setTyped] = useState("");
  const allow = useApiForm(allowHost, {
    invalidates: [getLook],
    onSuccess: () => setTyped(""),
  });
  const disallow = useApiMutation(disallowHost, { invalidates: [getLook] });

  return (
    <Section
      title="Allowed hosts"
      description="The preview and the media check load from these and nowhere else."
    >
      <div className="flex flex-col gap-3 text-sm">
        {hosts.length === 0 ? (
          <p className="text-muted">None yet, so every remote picture shows as a placeholder.</p>
        ) : (
          <ul className="divide-y rounded-md border">
            {hosts.map((host) => (
              <li key={host} className="flex min-h-10 items-center gap-2 pr-1 pl-3">
                <Globe className="text-muted" />
                <span className="min-w-0 flex-1 truncate">{host}</span>
                {mayChange && (
                  <IconButton
                    label={`Stop allowing ${host}`}
                    icon={X}
                    onClick={() => disallow.mutate({ query: { host } })}
                  />
                )}
              </li>
            ))}
          </ul>
        )}
        {mayChange && (
          <Form validation={allow} onSubmit={() => allow.submit({ body: { host: typed } })}>
            <Field name="host" label="Add a host" hint="*.example.org covers every subdomain.">
              <div className="flex gap-2">
                <Input
                  spellCheck={false}
                  placeholder="img.example.org"
                  value={typed}
                  onChange={({ target }) => setTyped(target.value)}
                />
                <Button type="submit" disabled={typed.trim() === ""} loading={allow.isPending}>
                  Allow
                </Button>
              </div>
            </Field>
            <FormError className="mt-3" />
          </Form>
        )}
      </div>
    </Section>
  );
}
