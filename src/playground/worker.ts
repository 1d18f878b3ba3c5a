import { convert, type Job } from "./convert.js";

addEventListener("message", ({ data }: MessageEvent<Job>) => postMessage(convert(data)));
