/** The viewer's HTTP server. No route takes a file path: a request can only name a known run. */

import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { errorCode, errorMessage, InputError } from "../../support/errors.js";
import { readEvaluationTexts } from "../evaluation-texts.js";
import { liveViewerData, type ViewerSnapshot } from "./live-data.js";
import { htmlShell } from "./shell.js";

const ADDRESS = "127.0.0.1";
const DEFAULT_PORT = 7345;
/** Other host names are refused, to prevent DNS rebinding. Any port is allowed, for tunnels. */
const LOCAL_HOST = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?$/i;

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

type Reply = readonly [status: number, type: string, body: string];

/** Starts the server. Without `port`, tries the default port and then any free port. */
export async function serveViewer(
  folder: string,
  port?: number,
): Promise<{ url: string; server: Server }> {
  const html = htmlShell(true).join("");
  const getSnapshot = liveViewerData(folder);
  const server = createServer((request, response) => {
    void handle(request, html, getSnapshot)
      .catch((error: unknown): Reply => [500, "text/plain", errorMessage(error)])
      .then(([status, type, body]) => {
        response
          .writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` })
          .end(body);
      });
  });
  const listen = (at: number): Promise<unknown> => once(server.listen(at, ADDRESS), "listening");
  await listen(port ?? DEFAULT_PORT).catch((error: unknown) => {
    if (port === undefined && errorCode(error) === "EADDRINUSE") return listen(0);
    throw new InputError(
      `Cannot listen on port ${port ?? DEFAULT_PORT} (${errorMessage(error)}). Choose another --port.`,
    );
  });
  return { url: `http://${ADDRESS}:${(server.address() as AddressInfo).port}/`, server };
}

async function handle(
  request: IncomingMessage,
  html: string,
  getSnapshot: () => Promise<ViewerSnapshot>,
): Promise<Reply> {
  if (!LOCAL_HOST.test(request.headers.host ?? ""))
    return [403, "text/plain", `This viewer answers only to localhost and ${ADDRESS}.`];
  if (request.method !== "GET" && request.method !== "HEAD")
    return [405, "text/plain", "Only GET is served."];

  const [path, search] = (request.url ?? "").split("?", 2);
  const query = new URLSearchParams(search);
  if (path === "/") return [200, "text/html", html];
  if (path === "/site") {
    const snapshot = await getSnapshot();
    return json(query.get("known") === snapshot.version ? null : snapshot);
  }
  const found =
    path === "/texts" && (await getSnapshot()).site.runs.find(({ id }) => id === query.get("run"));
  if (!found) return [404, "text/plain", "There is nothing here."];
  return json(
    Object.fromEntries(
      await readEvaluationTexts(found.run.dir, query.getAll("evaluation").map(Number)),
    ),
  );
}

function json(data: unknown): Reply {
  return [200, "application/json", JSON.stringify(data)];
}
