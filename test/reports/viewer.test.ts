import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { evaluate, type Model } from "../../index.js";
import { simulatedModel } from "../../models/simulated/simulated-model.js";
import { serveViewer } from "../../reports/viewer/server.js";
import { CHROMIUM, launchBrowser, watchedPage } from "../support/browser.js";
import { faultlineJson, start } from "../support/faultline.js";
import { journalOf, tempDir } from "../support/files.js";
import { hostileRun, MARKUP } from "../support/hostile.js";
import { describeWith, firstUnlessThorough, thoroughIt } from "../support/needs.js";

describeWith(CHROMIUM !== undefined)("in a browser", () => {
  const cwd = mkdtempSync(join(tmpdir(), "faultline-test-"));
  const url = pathToFileURL(join(cwd, "report.html")).href;
  let browser: Browser;
  beforeAll(async () => {
    const run =
      "run --model sim:weak --model sim:strong --analyst sim:weak --budget 30 --timeout 0.3 --out two";
    await faultlineJson(run.split(" "), { cwd });
    await faultlineJson(["report", "two", "--html", "report.html"], { cwd });
    browser = await launchBrowser();
  });
  afterAll(async () => {
    await browser.close();
    rmSync(cwd, { recursive: true });
  });

  it("the file leads from the leaderboard to a cell, a node and a failing test, offline", async () => {
    const { page, problems } = await watchedPage(browser, url);
    await page.getByRole("link", { name: "sim:weak (simulated)" }).click();
    await page
      .getByRole("link", { name: /, very easy: (0|\d\d)%/ })
      .first()
      .click();
    await page
      .getByRole("row", { name: /failed wrong-answer/ })
      .first()
      .getByRole("link")
      .click();
    const fixer = page.locator(".step", { has: page.locator("summary", { hasText: /^Fixer/ }) });
    const failing = fixer.locator(".check", { hasText: "✗ failed" }).first();
    await failing.locator("summary").click();
    await failing
      .getByText(/def test_|assert transform/)
      .first()
      .waitFor();
    expect(await failing.innerText()).toContain("AssertionError");
    expect(await page.locator(".code .added").count()).toBeGreaterThan(0);
    await page
      .locator("summary", { hasText: /^solver/ })
      .first()
      .click();
    expect(await page.locator("article").innerText()).toMatch(
      /Prompts and cost \d+ calls, [\d,]+ tokens[^]*reply \(stop\)/,
    );

    // The address alone brings the same view back.
    const title = await page.locator("article h3").innerText();
    await page.reload();
    expect(await page.locator("article h3").innerText()).toBe(title);
    expect(problems).toEqual([]);
  });

  it("marks a disputed test in its suite, and shows the analysts' labels", async () => {
    const { page, problems } = await watchedPage(browser, url);
    const open = async (wanted: (outcome) => unknown) => {
      const { node, evaluation } = journalOf(join(cwd, "two/sim-weak-seed0")).find(
        ({ outcome }) => outcome && wanted(outcome),
      );
      await page.goto(
        `${url}#view=node&run=two/sim-weak-seed0&node=${node}&evaluation=${evaluation}`,
      );
    };
    await open(({ metrics }) => metrics?.testsDisputed === 1);
    expect(await page.locator('[data-mark="disputed"]').innerText()).toMatch(/def test_/);
    await open(({ labels }) => labels?.algorithms);
    await page.getByText("Solution patterns (model-labelled)").waitFor();
    expect(problems).toEqual([]);
  });

  it.each(
    firstUnlessThorough(1, [
      ["contest", /SUBMIT|A submission to A/],
      ["rule-discovery", /"action":"test"/],
      ["exploration", /→ Value: /],
    ]),
  )("shows the turns of %s", async (task, turn) => {
    const root = tempDir();
    const [{ dir }] = await evaluate({
      task,
      challenges: "procedural",
      budget: 1,
      out: join(root, "run"),
    });
    const { node } = journalOf(dir).at(-1);
    await faultlineJson(["report", "run", "--html", "report.html"], { cwd: root });
    const own = pathToFileURL(join(root, "report.html")).href;
    const { page, problems } = await watchedPage(browser, own);
    await page.goto(`${own}#view=node&run=run&node=${node}&evaluation=1`);
    const first = page
      .locator(".step", { has: page.locator("summary", { hasText: /^Turn 1\b/ }) })
      .first();
    expect([await first.textContent(), problems]).toEqual([expect.stringMatching(turn), []]);
  });

  it("follows an address that changes as soon as the page is drawn", async () => {
    const { page } = await watchedPage(browser, url);
    await page.addInitScript(`new MutationObserver((_, observer) => {
      if (!document.querySelector("main")) return;
      observer.disconnect();
      location.hash = "view=node&run=two/sim-weak-seed0&node=n1";
    }).observe(document, { childList: true, subtree: true });`);
    await page.reload();
    await expect.poll(() => page.title(), { timeout: 20_000 }).toContain("sim:weak");
  });

  thoroughIt("can be used from the keyboard, and tells an empty cell from a zero", async () => {
    const { page, problems } = await watchedPage(browser, url);
    await page.getByRole("link", { name: "sim:weak (simulated)" }).waitFor();
    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
    const [zero, empty] = [
      page.getByRole("link", { name: /: 0%/ }).first(),
      page.locator(".cell.empty").first(),
    ];
    expect([await zero.innerText(), await empty.innerText()]).toEqual([
      expect.stringMatching(/^0\n\d/),
      "",
    ]);

    await page.getByRole("link", { name: /^algorithms, very easy/ }).focus();
    for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
    const concept = page.getByRole("combobox", { name: "Concept" });
    expect(await concept.inputValue()).toBe("conditionals");

    await page.getByRole("link", { name: "Search graph" }).press("Enter");
    for (const key of ["+", "ArrowRight"]) await page.locator(".graph").press(key);
    expect(await page.locator("svg > g").getAttribute("transform")).toMatch(
      /translate\(-\d.*scale\(1.5\)/,
    );
    expect(problems).toEqual([]);
  });

  thoroughIt(
    "filters and recolours the graph, compares two models, and fits a phone in the dark",
    async () => {
      const { page, problems } = await watchedPage(browser, url);
      await page.goto(`${url}#view=graph&run=two/sim-weak-seed0`);
      const fill = () =>
        page
          .locator("circle")
          .evaluateAll((all) => all.map((circle) => getComputedStyle(circle).fill).join());
      const byPhase = await fill();
      await page.getByLabel("Colour").selectOption("value");
      await expect.poll(fill).not.toBe(byPhase);
      await page.getByLabel("Concept").selectOption("loops");
      await page.locator(".dimmed").first().waitFor();
      const matching = await page.locator("svg a:not(.dimmed) title").allTextContents();
      expect(matching.filter((title) => title.includes("loops"))).toEqual(matching);
      await page.getByText(`${matching.length} of`).first().waitFor();

      await page.setViewportSize({ width: 360, height: 700 });
      await page.getByRole("button", { name: "Dark" }).click();
      for (const [name, shows] of [
        ["Metrics", "Capability"],
        ["Profile", "Findings"],
        ["Compare", "B is credibly better than A"],
        ["Figures", "A solid bar counts"],
        ["Overview", "Rank"],
      ]) {
        await page.getByRole("link", { name, exact: true }).click();
        await page.getByText(shows).first().waitFor();
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      }
      expect(
        await page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor),
      ).toBe("rgb(21, 24, 29)");
      expect(problems).toEqual([]);
    },
  );

  thoroughIt("draws a figure, and downloads the very file that `export` writes", async () => {
    const { page, problems } = await watchedPage(browser, url);
    await page.getByRole("link", { name: "Figures" }).click();
    await page.getByRole("link", { name: "Search tree: sim:weak (simulated)" }).click();
    await page.locator("svg text", { hasText: "Depth 1" }).waitFor();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: /^Download/ }).click(),
    ]);
    await faultlineJson(["export", "two", "--format", "svg", "--out", "figures"], { cwd });
    expect(readFileSync(await download.path(), "utf8")).toBe(
      readFileSync(join(cwd, "figures", download.suggestedFilename()), "utf8"),
    );
    expect(problems).toEqual([]);
  });

  it("keeps markup and escapes as text, in every view", async () => {
    const [run, file] = [await hostileRun(), join(tempDir(), "page.html")];
    await faultlineJson(["report", run, "--html", file]);
    const { page, problems } = await watchedPage(browser, pathToFileURL(file).href);
    await page.getByRole("link", { name: /@model/ }).click();
    for (const name of ["Metrics", "Search graph", "Challenges", /=cmd/]) {
      await page.getByRole("link", { name }).first().click();
      expect(await page.locator("img, main script, main b").count()).toBe(0);
    }
    await page.getByText("Prompts and cost").waitFor();
    const text = (await page.locator("main").textContent())!;
    expect(text).toContain(`# ${MARKUP}\\u202e`);
    expect(text).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
    await page.getByRole("link", { name: "Figures" }).click();
    await page.locator("svg text", { hasText: "<b>&amp" }).waitFor();
    expect(await page.locator("img, main script, main b").count()).toBe(0);
    expect(problems).toEqual([]);
  });

  thoroughIt("`view` shows a run appear and grow", async () => {
    const folder = tempDir();
    const viewer = start(["view", folder, "--port", "0", "--json"]);
    onTestFinished(() => void viewer.child.kill());
    const { url: served } = JSON.parse(
      await new Promise((resolve) => viewer.child.stdout!.once("data", resolve)),
    );
    const { page, problems } = await watchedPage(browser, served);
    await page.getByText("There is no run here yet").waitFor();

    let release = () => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    const inner = simulatedModel("strong");
    let asked = 0;
    const model: Model = {
      ...inner,
      id: "gated",
      complete: async (request) => (++asked > 3 && (await released), inner.complete(request)),
    };
    const options = {
      strategy: "direct",
      challenges: "procedural",
      search: "uniform",
      budget: 9,
      timeout: 0.3,
      lookahead: 1,
    };
    const running = evaluate({ ...options, model, out: join(folder, "live") });
    await page.getByRole("link", { name: "gated" }).click();
    await page.getByRole("link", { name: "Challenges" }).click();
    await page.getByText("3 challenges").waitFor();
    await page.getByText("is still running").waitFor();
    release();
    await running;
    await page.getByText("9 challenges").waitFor();
    await page.getByText("is still running").waitFor({ state: "detached" });
    await page.getByRole("row").nth(1).getByRole("link").click();
    await page.getByText("Prompts and cost").waitFor();
    expect(problems).toEqual([]);
  });
});

it("the server is on loopback, refuses foreign hosts, and serves nothing but its runs", async () => {
  const root = tempDir();
  for (const path of ["runs/inside", "outside"])
    cpSync("test/fixtures/format-1/done", join(root, path), { recursive: true });
  writeFileSync(join(root, "runs/secret.txt"), "secret");
  const { url, server } = await serveViewer(join(root, "runs"), 0);
  onTestFinished(() => void server.close());
  const { port } = new URL(url);
  const status = (path: string, host = `localhost:${port}`, method = "GET") =>
    new Promise((resolve) =>
      get({ host: "127.0.0.1", port, path, method, headers: { host }, agent: false }, (response) =>
        resolve(response.resume().statusCode),
      ),
    );
  const texts = (dir: string) => `/texts?evaluation=1&run=${encodeURIComponent(dir)}`;

  expect(server.address()).toMatchObject({ address: "127.0.0.1" });
  for (const path of ["/", "/site", texts(join(root, "runs/inside"))]) {
    expect(await status(path)).toBe(200);
    for (const host of ["example.test", `localhost.example.test:${port}`, `127.0.0.1@example.test`])
      expect(await status(path, host)).toBe(403);
  }
  for (const path of [
    "/secret.txt",
    "/inside/manifest.json",
    "/../outside/tree.json",
    "//",
    "/%",
    texts(join(root, "outside")),
    texts(`${root}/runs/inside/../../outside`),
  ])
    expect(await status(path)).toBe(404);
  expect(await status("/site", undefined, "POST")).toBe(405);
  await expect(serveViewer(root, Number(port))).rejects.toThrow(/Cannot listen.*--port/);
});
