/** A reply that is worth keeping. */
export interface CachedReply {
  /** `null` where the service knew no such work. */
  body: string | null;
  /** When it goes stale, in milliseconds since 1970. */
  expires: number;
}

/** Keeps replies by address, which holds no key or contact. A `Map` will do. */
export interface Cache {
  get(url: string): CachedReply | undefined | Promise<CachedReply | undefined>;
  set(url: string, reply: CachedReply): unknown;
}

const DAY = 86_400_000;

/** A record seldom changes, but what is missing today may be there tomorrow. */
export function expiry(lane: "lookup" | "search", body: string | null): number {
  return Date.now() + (lane === "lookup" && body !== null ? 30 * DAY : DAY);
}
