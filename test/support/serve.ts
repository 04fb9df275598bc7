import { onTestFinished } from "vitest";
import { chatServer, type Responder } from "./chat-server.js";

/** A chat server that lasts as long as the test. */
export async function serve(respond?: Responder) {
  const server = await chatServer(respond);
  onTestFinished(() => server.close());
  return server;
}
