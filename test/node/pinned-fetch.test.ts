import { expect, onTestFinished, test } from "vitest";
import { pinnedFetch } from "../../src/node/pinned-fetch.js";
import { startServices } from "../support/services.js";

test("a request goes to the address that it carries, under its own host name", async () => {
  const services = await startServices();
  onTestFinished(services.close);
  // No name under .invalid resolves, so only the pinned address can lead to the test's server.
  const host = `pages.invalid:${new URL(services.url).port}`;
  const response = await pinnedFetch(`http://${host}/api.crossref.org/works/10.5555/html`, {
    addresses: ["127.0.0.1"],
    headers: { accept: "text/html" },
  });
  expect([response.status, response.headers.get("content-type"), await response.text()]).toEqual([
    200,
    "text/html",
    expect.stringContaining("<html>"),
  ]);
  expect(services.requests[0].headers).toMatchObject({ host, accept: "text/html" });
});
