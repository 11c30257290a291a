"use client";
import { UserPlus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api/use-api";
import { useMay } from "@/components/api/use-me";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/card";
import { QueryState } from "@/components/ui/query-state";
import { listPeople } from "@/lib/api/people";
import { InviteDialog } from "./invite-dialog";
import { MailSection } from "./mail-section";
import { OpenInvitations } from "./open-invitations";
import { PersonRow } from "./person-row";
import { ROLES } from "./roles";

export function PeopleScreen(): ReactNode {
  const admin = useMay("administer");
  const query = useApi(listPeople, {});
  const [inviting, setInviting] = useState(false);
  return (
    <div className="grid items-start gap-5 lg:grid-cols-[minmax(0,1fr)_20rem]">
      <div className="flex min-w-0 flex-col gap-5">
        <Section
          title="People"
          description="Nobody can sign up; people come in by invitation."
          actions={
            admin && (
              <Button variant="primary" icon={UserPlus} onClick={() => setInviting(true)}>
                Invite someone
              </Button>
            )
          }
          flush
        >
          <QueryState query={query}>
            {({ people }) => (
              <ul className="divide-y">
                {people
                  .toSorted((a, b) => Number(b.active) - Number(a.active))
                  .map((person) => (
                    <PersonRow key={person.id} person={person} />
                  ))}
              </ul>
            )}
          </QueryState>
        </Section>
        {admin && <OpenInvitations />}
        {admin && <MailSection />}
      </div>
      <Section title="Roles" description="Everyone can read and comment.">
        <dl className="flex flex-col gap-3 text-sm">
          {Object.values(ROLES).map(({ label, does }) => (
            <div key={label}>
              <dt className="font-medium">{label}</dt>
              <dd className="text-muted first-letter:uppercase">{does}.</dd>
            </div>
          ))}
        </dl>
      </Section>
      {inviting && <InviteDialog onClose={() => setInviting(false)} />}
    </div>
  );
}
