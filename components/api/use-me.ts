import { getMe } from "@/lib/api/people";
import { may, type Actor, type Permission } from "@/lib/api/roles";
import { useApi } from "./use-api";

/** `undefined` until the first reply. */
export function useMe(): Actor | undefined {
  return useApi(getMe, {}, { staleTime: 60_000 }).data;
}

/** Only decides what to show: the server checks the role of every call. */
export function useMay(permission: Permission): boolean {
  const me = useMe();
  return me !== undefined && may(me.role, permission);
}
