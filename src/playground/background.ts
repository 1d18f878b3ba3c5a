import type { Job, Outcome } from "./convert.js";
import Converter from "./worker.js?worker&inline";

/** How long typing must pause before the text is read, in milliseconds. */
const PAUSE = 60;

interface Handlers {
  /** The job as things stand. */
  job(): Job;
  done(outcome: Outcome): void;
  failed(message: string): void;
}

/** Gives a function to call after each change. A worker does one job at a time; an answer that is out of date is dropped. */
export function inBackground(handlers: Handlers): () => void {
  const worker = new Converter();
  let [isBusy, isStale] = [false, false];
  let timer: number | undefined;

  const start = (): void => {
    if (isBusy || !isStale) return;
    [isBusy, isStale] = [true, false];
    worker.postMessage(handlers.job());
  };
  const finish = (deliver: () => void): void => {
    isBusy = false;
    if (isStale) start();
    else deliver();
  };
  worker.onmessage = ({ data }: MessageEvent<Outcome>) => finish(() => handlers.done(data));
  worker.onerror = ({ message }) => finish(() => handlers.failed(message || "The converter did not start."));

  return () => {
    isStale = true;
    clearTimeout(timer);
    timer = window.setTimeout(start, PAUSE);
  };
}
