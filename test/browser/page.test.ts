import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { jobs } from "../plans/jobs.ts";
import { AWKWARD_NAMES, awkwardJob } from "../plans/support.ts";
import { launchChromium } from "./chromium.ts";
import { largeJob, planPage, runPage } from "./pages.ts";

const folder = mkdtempSync(join(tmpdir(), "millrace-page-"));
const browser = await launchChromium();
let files = 0;
const newFile = (extension) => join(folder, `${files++}.${extension}`);

afterAll(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Opens a page from a file. The test fails if the page logs anything or asks for anything else. */
async function open(html, options = {}) {
  const path = newFile("html");
  writeFileSync(path, html);
  const url = pathToFileURL(path).href;
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, offline: true, ...options });
  const heard = [];
  page.on("console", (message) => heard.push(message.text()));
  page.on("pageerror", (error) => heard.push(error.message));
  page.on("request", (request) => heard.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(heard).toEqual([url]);
  });
  await page.goto(url);
  return page;
}

const box = (page, id) => page.locator(`.stage[data-stage="${id}"]`);
const details = (page) => page.locator("#details article:visible").innerText();
const focused = (page) => page.evaluate(() => document.activeElement.dataset.stage ?? document.activeElement.id);
const rectangles = (page, selector) =>
  page.$$eval(selector, (all) => all.map((each) => each.getBoundingClientRect().toJSON()));
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const scrollsSideways = (page) => page.evaluate(() => document.documentElement.scrollWidth > window.innerWidth);

function countedJob(env) {
  const third = env.generateSequence(1, 30_000).filter((n, context) => {
    context.counter("seen <b>").add(1);
    return n % 3 === 0;
  });
  third.zipWithIndex().sortBy(1, "desc").writeAsCsv(newFile("csv"));
}

test("the page opens on the barrier, and a click shows another stage", async () => {
  const page = await open(await planPage(jobs.joins));
  expect(await page.locator(".notice").innerText()).toMatch(/waits at zipWithIndex in stage 6.*zipWithUniqueId/s);
  expect(await details(page)).toMatch(/^Stage 6/);
  const links = await page.$$eval(".link", (all) => all.map(({ classList }) => classList[1]));
  expect(links).toEqual(["broadcast", "exchange", "exchange", "exchange", "barrier"]);
  expect(await page.locator(".timeline").count()).toBe(0);
  const [, leftSide, rightSide] = await rectangles(page, ".stage");
  expect(leftSide.right).toBeLessThan(rightSide.left);

  await box(page, 2).click();
  expect(await details(page)).toMatch(/^Stage 2.*test\/plans\/jobs\.ts:\d+.*The right side is small/s);
  await page.locator("#details .jump:visible").click();
  expect(await details(page)).toMatch(/^Stage 1/);
});

test("the keyboard reaches a stage, its details, and the way back", async () => {
  const page = await open(await planPage(jobs.sort));
  const after = async (key) => {
    await page.keyboard.press(key);
    return [await focused(page), (await details(page)).split("\n")[0]];
  };
  expect(await after("Tab")).toEqual(["1", "Stage 1"]);
  expect(await after("ArrowUp")).toEqual(["1", "Stage 1"]);
  expect(await after("ArrowDown")).toEqual(["2", "Stage 2"]);
  expect(await after("Tab")).toEqual(["3", "Stage 2"]);
  expect(await after("Enter")).toEqual(["details", "Stage 3"]);
  expect(await after("Escape")).toEqual(["3", "Stage 3"]);
});

test.each([
  ["100 operators", largeJob],
  [
    "more stages than dagre is given",
    (env) =>
      env
        .fromElements(1)
        .iterate(320, (rows) => rows.rebalance())
        .writeAsCsv(),
  ],
])("with %s, nothing overlaps, is cut off or is tiny", async (_, build) => {
  const page = await open(await planPage(build));
  const shapes = await rectangles(page, ".stage, .link rect");
  expect(shapes.length).toBeGreaterThan(30);
  expect(shapes.filter((a) => shapes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
  const isCut = (all) => all.filter((each) => each.scrollHeight > each.clientHeight).length;
  expect(await page.$$eval(".stage, .lines", isCut)).toBe(0);
  for (const { height } of await rectangles(page, ".line")) expect(height).toBeGreaterThan(17);
  expect(await scrollsSideways(page)).toBe(false);
});

test("a wide graph can be fitted, and a long stage is whole in its details", async () => {
  const page = await open(await planPage(largeJob));
  expect(await page.locator("#details li:has(code)").count()).toBeGreaterThan(100);
  await page.getByLabel("Fit to the window").check();
  expect(await page.$eval(".graph", (graph) => graph.scrollWidth - graph.clientWidth)).toBe(0);
  await box(page, 8).click();
  expect(await box(page, 8).innerText()).toContain("12 more operators");
  expect((await details(page)).match(/rule \d+/g)).toHaveLength(22);
});

test("a run adds figures, counters and the wait at the barrier", async () => {
  const { html } = await runPage(countedJob, { runner: "workers" });
  const page = await open(html);
  expect(await box(page, 1).innerText()).toMatch(/s · 10,000 rows · [\d.]+ KiB out/);
  expect(await page.locator(".counters").innerText()).toMatch(/seen <b>\s+30,000/);
  const [wait, ...otherWaits] = await rectangles(page, ".track .wait");
  expect(otherWaits).toEqual([]);
  const [before, after] = await Promise.all([1, 2].map((id) => rectangles(page, `.row[data-stage="${id}"] .task`)));
  expect([before.length, after.length]).toEqual([2, 2]);
  for (const task of before) expect(task.left).toBeLessThan(wait.right);
  for (const task of after) expect(task.left).toBeGreaterThan(wait.right - 2);
  await page.locator('.row[data-stage="1"]').click();
  expect(await details(page)).toMatch(/^Stage 1.*5,000.*5,000/s);
});

test("the timeline's phases fill it from end to end, and the tasks lie within the run", async () => {
  const page = await open((await runPage(countedJob, { runner: "workers" })).html);
  const labels = await page.locator(".phase .label").allInnerTexts();
  expect(labels).toEqual(["Planning", "Starting workers", "Running", "Committing"]);
  const [track] = await rectangles(page, ".phase .track");
  const spans = await rectangles(page, ".phase .span");
  const ends = [track.left, ...spans.map(({ right }) => right)];
  // The briefest span is drawn a little too wide.
  for (const [at, start] of [...spans.map(({ left }) => left), track.right].entries())
    expect(Math.abs(start - ends[at])).toBeLessThan(3);
  for (const task of await rectangles(page, ".task")) {
    expect(task.left).toBeGreaterThanOrEqual(spans[1].left);
    expect(task.right).toBeLessThan(spans[2].right + 3);
  }
});

test("a phase that came twice has two bars, and their total", async () => {
  const phases = ["plan", "start", "plan", "run"].map((name, at) => ({ name, startMs: 100 * at, durationMs: 100 }));
  const page = await open((await runPage(countedJob, {}, (result) => ({ ...result, durationMs: 400, phases }))).html);
  expect(await page.locator('[data-phase="plan"] .span').count()).toBe(2);
  expect(await page.locator(".phase .took").allInnerTexts()).toEqual(["200 ms", "100 ms", "100 ms"]);
});

test("skew, spill, retries, warnings, and stages or tasks that did not run are shown", async () => {
  const { html } = await runPage(countedJob, {}, ({ stages: [first, second, third], ...rest }) => {
    const tasks = first.tasks.map((task, index) => ({ ...task, durationMs: [100, 400][index], attempt: index }));
    const stages = [
      { ...first, tasks, spilledBytes: 1.5 * 2 ** 20 },
      { ...second, tasks: second.tasks.slice(0, 1) },
      { ...third, tasks: [] },
    ];
    return { ...rest, stages, durationMs: 61_000, warnings: ["<i>3 rows</i> were skipped"] };
  });
  const page = await open(html);
  expect(await page.locator("header").innerText()).toContain("Ran in 1 min 1 s");
  expect(await page.locator(".warning").innerText()).toContain("<i>3 rows</i> were skipped");
  expect(await page.locator(".row .took").allInnerTexts()).toMatchObject({
    0: expect.stringContaining("skew 4×"),
    3: "no figures",
  });
  expect(await box(page, 1).innerText()).toContain("1.5 MiB spilled");
  expect(await details(page)).toContain("1; the other partitions were not needed");
  await box(page, 1).click();
  expect(await details(page)).toContain("retry 1");
});

test("on a narrow window the details open on demand", async () => {
  const page = await open((await runPage(countedJob)).html, { viewport: { width: 360, height: 700 } });
  expect(await scrollsSideways(page)).toBe(false);
  expect(await page.locator("#details").isVisible()).toBe(false);
  await box(page, 3).click();
  expect(await details(page)).toMatch(/^Stage 3/);
  expect(overlap(...(await rectangles(page, ".stage[aria-current] .head, #details")))).toBe(false);
  await page.getByRole("button", { name: "Close" }).click();
  expect(await page.locator("#details").isVisible()).toBe(false);
});

test.each(["light", "dark"])("all text has a contrast of 4.5 or more in the %s scheme", async (colorScheme) => {
  const { html } = await runPage(countedJob, {}, (result) => ({ ...result, warnings: ["Rows were skipped."] }));
  const page = await open(html, { colorScheme });
  const { paper, contrasts } = await page.evaluate(() => {
    const canvas = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
    const luminanceOf = (layers) => {
      for (const layer of layers) Object.assign(canvas, { fillStyle: layer }).fillRect(0, 0, 1, 1);
      const [r, g, b] = [...canvas.getImageData(0, 0, 1, 1).data].map(
        (value) => ((value / 255 + 0.055) / 1.055) ** 2.4,
      );
      return 0.2126 * r + 0.7152 * g + 0.0722 * b;
    };
    const behind = (each) => (each ? [...behind(each.parentElement), getComputedStyle(each).backgroundColor] : []);
    const contrasts = [...document.querySelectorAll("body :not(script, title, text)")]
      .filter(({ childNodes }) => [...childNodes].some((node) => node instanceof Text && node.data.trim()))
      .map((each) => [luminanceOf([getComputedStyle(each).color]) + 0.05, luminanceOf(behind(each)) + 0.05])
      .map((pair) => Math.max(...pair) / Math.min(...pair));
    return { paper: luminanceOf(behind(document.body)), contrasts };
  });
  expect(paper > 0.5 ? "light" : "dark").toBe(colorScheme);
  expect(contrasts.length).toBeGreaterThan(100);
  expect(Math.min(...contrasts)).toBeGreaterThanOrEqual(4.5);
});

test("names and paths stay text", async () => {
  const page = await open(await planPage(awkwardJob));
  const shown = AWKWARD_NAMES.map((each) => each.shown);
  expect(await page.locator(".stage q").allTextContents()).toEqual(shown);
  expect(await page.locator("#details q").allTextContents()).toEqual(shown);
  const sinks = shown.map((name) => `sink out/${name.replace("\\u0000", "")}`);
  expect(await page.locator(".stage.sink .output").allTextContents()).toEqual(sinks);
  expect([await page.title(), await page.locator("script, img").count()]).toEqual(["Millrace plan", 1]);
});
