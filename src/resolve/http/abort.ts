const listeners = new WeakMap<AbortSignal, Set<() => void>>();

/** Calls `listener` on abort, until the result is called. A signal gets one real listener, as Node warns of many. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (!signal) return () => undefined;
  signal.throwIfAborted();
  const waiting = listeners.get(signal) ?? new Set();
  if (!listeners.has(signal)) signal.addEventListener("abort", () => waiting.forEach((call) => call()));
  listeners.set(signal, waiting.add(listener));
  return () => waiting.delete(listener);
}

/** Settles as the work does, or rejects as soon as the signal aborts. */
export function abortable<T>(work: () => Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const forget = onAbort(signal, () => reject(signal?.reason as Error));
    work().then(resolve, reject).finally(forget);
  });
}

/** Waits, unless the signal aborts. */
export async function sleep(ms: number, signal: AbortSignal | undefined): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await abortable(() => new Promise((wake) => (timer = setTimeout(wake, ms))), signal);
  } finally {
    clearTimeout(timer);
  }
}
