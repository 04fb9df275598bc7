import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** The page, as the text before its data and the text after. It may load nothing but its own script. */
export function htmlShell(connects: boolean): [head: string, tail: string] {
  const [script, style] = [bundled("main.js"), bundled("main.css")];
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`,
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    ...(connects ? ["connect-src 'self'"] : []),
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

function bundled(name: string): string {
  return readFileSync(
    createRequire(import.meta.url).resolve(`#built/reports/viewer/page/${name}`),
    "utf8",
  );
}
