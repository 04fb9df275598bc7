import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/**
 * Returns the page's HTML before and after the embedded data. Its content security policy allows
 * only its own script and, if `allowFetch` is set, requests to its own server.
 */
export function htmlShell(allowFetch: boolean): [head: string, tail: string] {
  const [script, style] = [readBundle("main.js"), readBundle("main.css")];
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`,
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    ...(allowFetch ? ["connect-src 'self'"] : []),
  ];
  const head = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<link rel="icon" href="data:,">
<title>Faultline</title>
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
<div id="app"></div>
`;
  return [head, `<script>${script}</script>\n</body>\n</html>\n`];
}

function readBundle(name: string): string {
  return readFileSync(
    createRequire(import.meta.url).resolve(`#built/reports/viewer/page/${name}`),
    "utf8",
  );
}
