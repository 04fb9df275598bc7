import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { Lexer, marked } from "marked";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { escapeMarkdown } from "../../reports/export/markdown.js";
import { CHROMIUM, launchBrowser, watchedPage } from "../support/browser.js";
import { faultline, faultlineJson } from "../support/faultline.js";
import { tempDir } from "../support/files.js";
import { hostileRun, MARKUP } from "../support/hostile.js";
import { describeWith, thoroughIt } from "../support/needs.js";

const squeeze = (text: string) => text.replace(/\s+/g, " ");

it("escaped Markdown is read back as the same text, with no markup but code", () => {
  const pieces = [..."\\`*_[]()<>|~&$#!@:/.-+= \n1a", "http://", "www.", "&lt;", "<b>", "a@b.co"];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 14 }), (parts) => {
      const text = `${parts.join("")}x`.trim();
      const [paragraph, ...rest] = Lexer.lex(escapeMarkdown(text));
      const tokens = (paragraph as { tokens: { type: string; text: string }[] }).tokens;
      expect([paragraph.type, rest]).toEqual(["paragraph", []]);
      expect(tokens.filter(({ type }) => !["text", "escape", "codespan"].includes(type))).toEqual(
        [],
      );
      expect(squeeze(tokens.map((token) => token.text).join(""))).toBe(squeeze(text));
    }),
    { numRuns: 1000 },
  );
});

describeWith(CHROMIUM !== undefined)("the displays", () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());

  async function displays(run: string) {
    const [html, markdown, junit] = ["r.html", "r.md", "r.xml"].map((name) =>
      join(tempDir(), name),
    );
    const { stdout } = await faultline([
      "report",
      run,
      "--html",
      html,
      "--markdown",
      markdown,
      "--junit",
      junit,
    ]);
    const { page } = await watchedPage(browser, pathToFileURL(html).href);
    await page.locator("h1").waitFor();
    const parse = (source: string, type: string) =>
      page.evaluate(
        ([text, kind]) => {
          const { documentElement: root } = new DOMParser().parseFromString(text, kind as never);
          return {
            text: root.textContent!,
            elements: [...root.querySelectorAll("*")].map(({ localName }) => localName),
          };
        },
        [source, type],
      );
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: /leaderboard as SVG/ }).click(),
    ]);
    return {
      page,
      terminal: stdout,
      markdown: await parse(await marked(readFileSync(markdown, "utf8")), "text/html"),
      junit: await parse(readFileSync(junit, "utf8"), "application/xml"),
      svg: await parse(readFileSync(await download.path(), "utf8"), "image/svg+xml"),
    };
  }

  thoroughIt("agree with each other and with the JSON", async () => {
    const out = join(tempDir(), "run");
    const ran = await faultline([
      "run",
      "--challenges",
      "procedural",
      "--strategy",
      "direct",
      "--budget",
      "40",
      "--timeout",
      "0.3",
      "--out",
      out,
    ]);
    const [{ profile, verdicts }] = (await faultlineJson(["report", out])).models;
    expect((await faultlineJson(["resume", out])).runs[0].profile).toEqual(profile);
    const { page, terminal, markdown, junit } = await displays(out);

    for (const text of [
      ran.stdout,
      terminal,
      markdown.text,
      junit.text,
      await page.locator("main").innerText(),
    ])
      for (const sentence of profile.summary) expect(squeeze(text)).toContain(sentence);
    const chart = (await page.locator(".levels title").allTextContents()).join("\n");
    for (const { difficulty, rate, interval, count } of profile.levels) {
      const [value, low, high] = [rate, ...interval].map((each) => Math.round(100 * each));
      const row = new RegExp(`${difficulty}\\D+${value}%\\D+${low} to ${high}\\D+${count} `);
      for (const text of [ran.stdout, terminal, markdown.text, chart]) expect(text).toMatch(row);
    }
    expect(junit.elements.filter((name) => name === "failure")).toHaveLength(verdicts.failed);
    expect(terminal.split("\n").length).toBeLessThan(30);

    const [{ example }] = profile.failures;
    const opened = await faultline(example.command.replace(/^(npx )?faultline /, "").split(" "));
    expect(opened.stdout).toContain(`Counterexample: ${example.counterexample.call}`);
  });

  it("keep a model's markup as text", async () => {
    const { markdown, junit, svg } = await displays(await hostileRun());
    const allowed = "head body h2 ul li p table thead tbody tr th td code blockquote strong";
    expect(markdown.elements.filter((name) => !allowed.split(" ").includes(name))).toEqual([]);
    expect(new Set(junit.elements)).toEqual(
      new Set(["testsuite", "testcase", "failure", "system-out"]),
    );
    expect(new Set(svg.elements)).toEqual(new Set(["rect", "text"]));
    for (const { text } of [markdown, junit, svg])
      expect(text.replace(/\s/g, "")).toContain(MARKUP.replace(/\s/g, ""));
  });
});
