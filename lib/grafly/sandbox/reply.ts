export interface Reply {
  status: number;
  body: object;
}

export const ok = (body: object): Reply => ({ status: 200, body });
export const refuse = (status: number, error: string): Reply => ({ status, body: { ok: 0, error } });
