/** Three routes, none of which takes a path: a request can only name a run that was found. */

import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { errorCode, errorMessage, InputError } from "../../support/errors.js";
import { readEvaluationTexts } from "../evaluation-texts.js";
import { liveSite, type SiteSnapshot } from "./live-data.js";
import { htmlShell } from "./shell.js";

const ADDRESS = "127.0.0.1";
const USUAL_PORT = 7345;
/** Any other name may be a foreign site's, pointed here by its DNS. The port may be a tunnel's. */
const OWN_HOST = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

type Answer = readonly [status: number, type: string, body: string];

/** With no port it takes the usual one, or else any that is free. */
export async function serveViewer(
  folder: string,
  port?: number,
): Promise<{ url: string; server: Server }> {
  const page = htmlShell(true).join("");
  const current = liveSite(folder);
  const server = createServer((request, response) => {
    void answer(request, page, current)
      .catch((error: unknown): Answer => [500, "text/plain", errorMessage(error)])
      .then(([status, type, body]) => {
        response
          .writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` })
          .end(body);
      });
  });
  const listen = (at: number): Promise<unknown> => once(server.listen(at, ADDRESS), "listening");
  await listen(port ?? USUAL_PORT).catch((error: unknown) => {
    if (port === undefined && errorCode(error) === "EADDRINUSE") return listen(0);
    throw new InputError(
      `Cannot listen on port ${port ?? USUAL_PORT} (${errorMessage(error)}). Choose another --port.`,
    );
  });
  return { url: `http://${ADDRESS}:${(server.address() as AddressInfo).port}/`, server };
}

async function answer(
  request: IncomingMessage,
  page: string,
  current: () => Promise<SiteSnapshot>,
): Promise<Answer> {
  if (!OWN_HOST.test(request.headers.host ?? ""))
    return [403, "text/plain", `This viewer answers only to localhost and ${ADDRESS}.`];
  if (request.method !== "GET" && request.method !== "HEAD")
    return [405, "text/plain", "Only GET is served."];

  const [path, search] = (request.url ?? "").split("?", 2);
  const query = new URLSearchParams(search);
  if (path === "/") return [200, "text/html", page];
  if (path === "/site") {
    const edition = await current();
    return json(query.get("known") === edition.version ? null : edition);
  }
  const found =
    path === "/texts" && (await current()).site.runs.find(({ id }) => id === query.get("run"));
  if (!found) return [404, "text/plain", "There is nothing here."];
  return json(
    Object.fromEntries(
      await readEvaluationTexts(found.run.dir, query.getAll("evaluation").map(Number)),
    ),
  );
}

function json(data: unknown): Answer {
  return [200, "application/json", JSON.stringify(data)];
}
