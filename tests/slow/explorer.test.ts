import { execFile, execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { until } from "../support/processes.js";
import { useService } from "../support/service.js";

const service = useService();
const sample = (name: string) => readFileSync(new URL(`../fixtures/samples/${name}`, import.meta.url));
const QUICK = "/?force=&waves=";
const TOY = "/?source=toy&width=3&omegaMax=50&degree=9&lambda=20";

let browser: Browser;
const faults: string[] = [];

beforeAll(async () => {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"]).toString().trim();
  browser = await chromium.launch({ executablePath });
});
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(faults.splice(0)).toEqual([]);
});
afterAll(() => browser.close());

/** Any script error, or request to another site, fails the test. */
async function open(path: string, { url = service.url, width = 1400 } = {}) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await browser.newPage({ viewport: { width, height: 900 }, permissions });
  page.setDefaultTimeout(600_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
  await page.goto(url + path);
  return page;
}

async function outcome(page: Page) {
  await page.locator("#cancel:disabled").waitFor();
  return page.textContent("#status");
}

async function cell(page: Page, method: string, column: number) {
  const text = await page
    .locator(".scroller tr", { hasText: method })
    .locator("td")
    .nth(column)
    .textContent();
  return Number(text!.replaceAll("−", "-"));
}

async function copied(page: Page, button: string) {
  await page.evaluate("document.querySelector('#status').textContent = ''");
  await page.getByRole("button", { name: button }).click();
  await page.locator("#status", { hasText: "Copied" }).waitFor();
  return page.evaluate<string>("navigator.clipboard.readText()");
}

test("opens on the paper's example, with the physics first", async () => {
  const page = await open("/");
  expect(await outcome(page)).toBe("Done.");
  expect(await page.locator(".panel:visible").count()).toBe(8);
  expect(await page.locator("canvas").count()).toBe(7);
  expect(await page.textContent("#radiation")).toMatch(/Energy: [\d.]+ ± .* μ²\/M/);
  // At the particle direct reconstruction misses by half the jump, and Gegenbauer by about 0.3%.
  expect(await cell(page, "Direct", 2)).toBeGreaterThan(0.03);
  expect(await cell(page, "Gegenbauer", 2)).toBeLessThan(2e-4);
  expect(await cell(page, "EHS", 2)).toBeLessThan(1e-9);
});

test("every example in the header draws", async () => {
  const page = await open(TOY);
  const links = await Promise.all(
    (await page.locator("nav a").all()).map((link) => link.getAttribute("href")),
  );
  expect(links).toHaveLength(4);
  for (const link of links.slice(1)) {
    await page.goto(`${service.url}/${link}&force=&waves=`);
    expect(await outcome(page), link!).toBe("Done.");
  }
});

test("the radius and the tuning follow the orbit, and so does copied code", async () => {
  const page = await open(`${QUICK}&method=`);
  await outcome(page);
  await page.fill("[name=rMin]", "6");
  for (const [pair, code] of [
    ["periapsis", '"r_min": 6'],
    ["momentum", '"angular_momentum": 5'],
    ["impact", '"impact_parameter": 20'],
    ["bound", '"p": 10'],
  ]) {
    await page.selectOption("[name=pair]", pair);
    await page.click(".primary");
    expect(await outcome(page), pair).toBe("Done.");
    expect(await copied(page, "Copy as Python: Reconstructions")).toContain(code);
  }
});

test("a panel fails alone, and a refused orbit leaves nothing old to copy", async () => {
  const page = await open(`${QUICK}&degree=-1`);
  expect(await outcome(page)).toMatch(/not every panel/);
  expect(await page.locator("#methods .error").count()).toBe(1);
  expect(await page.locator("#spectrum:not(.stale) canvas").count()).toBe(1);
  await page.fill("[name=rMin]", "2.5");
  await page.click(".primary");
  expect(await outcome(page)).toMatch(/^Stopped/);
  expect(await page.getByRole("button", { name: /^(Copy as|Download)/ }).count()).toBe(0);
});

test.each([
  [`${QUICK}&m=1`, /vanishes/],
  ["/?pair=bound&e=0", /no jumps/],
])("%s is explained", async (path, reason) => {
  const page = await open(path);
  expect(await outcome(page)).toBe("Done.");
  expect(await page.textContent("#methods")).toMatch(reason);
});

test("the angle waits for its button, can be stopped, and is the service's", async () => {
  const page = await open(`${QUICK}&m=1&pair=impact&impactParameter=100`);
  await outcome(page);
  await page.getByRole("button", { name: "Compute the angle" }).click();
  await page.getByRole("button", { name: "Stop" }).click();
  await page.locator("#angle", { hasText: "Stopped." }).waitFor();
  await page.getByRole("button", { name: "Compute the angle" }).click();
  const orbit = { velocity: 0.5, impactParameter: 100 };
  const shown = await cell(page, "conservative", 1);
  const { body } = await service.post("/scattering-angle", { orbit, field: "gravity", tolerance: 0.1 });
  expect(shown / body.conservative).toBeCloseTo(1, 4);
});

test("plots download as data and as images", async () => {
  const page = await open("/?force=&pair=bound&e=0");
  await outcome(page);
  const download = async (name: string) => {
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: `Download ${name}` }).click(),
    ]);
    return readFileSync(await file.path(), "utf8");
  };
  const [head, first] = (await download("CSV: r h")).split("\n");
  expect(head).toBe('"u / M","Re h₂₂","Im h₂₂","h₂₀"');
  // The quadrupole formula, 8 √(π/5) M/r, with its first correction, 1 − (107/42) M/r.
  const [, re, im] = first.split(",").map(Number);
  expect(Math.abs(Math.hypot(re, im) / (0.8 * Math.sqrt(Math.PI / 5)) - 1)).toBeLessThan(107 / 420);
  expect((await download("PNG: r h")).slice(1, 4)).toBe("PNG");
  expect((await download("CSV: orbit")).trim().split("\n")).toHaveLength(800);
  expect(await download("SVG: orbit")).toMatch(/^<svg xmlns=.*<polyline/);
});

test("works by keyboard, and its link brings the same view back", async () => {
  const page = await open(TOY);
  await outcome(page);
  await page.focus("[name=side]:enabled");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Tab");
  await page.keyboard.type("2");
  await page.keyboard.press("Enter");
  expect(await outcome(page)).toBe("Done.");
  expect(await cell(page, "Jump completion", 1)).toBeCloseTo(-2, 7);

  const again = await open((await copied(page, "Copy link")).slice(service.url.length));
  await outcome(again);
  expect(await again.inputValue("[name=width]")).toBe("2");
  expect(await again.textContent(".scroller")).toBe(await page.textContent(".scroller"));
});

test.each([
  ["rMin", "2.5", /rMin/],
  ["m", "11", /\bm\b/],
  ["energy", "1,1", /“1,1”/],
])("an error in %s stands beside that field, until it is mended", async (name, value, message) => {
  const page = await open(`${QUICK}&${name}=${value}`);
  await outcome(page);
  const field = page.locator(`[name=${name}]`);
  expect(await field.getAttribute("aria-invalid")).toBe("true");
  expect(await page.locator("fieldset", { has: field }).getByRole("alert").textContent()).toMatch(message);
  await field.fill((await field.getAttribute("value"))!);
  await field.press("Enter");
  expect(await outcome(page)).toBe("Done.");
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a dropped file is reconstructed, and HTML in its name stays text", async () => {
  const name = '<img src=x onerror="throw 1">.dat';
  const page = await open(TOY);
  await outcome(page);
  await page.evaluate(`{
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(${JSON.stringify([sample("mode-10-0.dat").toString()])}, ${JSON.stringify(name)}));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }`);
  expect(await outcome(page)).toBe("Done.");
  expect(await page.textContent("#reading")).toContain(`${name}: 890 rows`);
  expect(await page.locator("form img").count()).toBe(0);

  const mode = { orbit: { energy: 1.1, rMin: 4 }, l: 10, m: 0, rStar: 5 };
  const { body } = await service.post("/reconstruct/auto", { mode });
  expect(await cell(page, "Jump completion", 1)).toBeCloseTo(body.value.re[0], 6);
});

test("a damaged file gets its line, and HTML in it stays text", async () => {
  const page = await open("/?source=file");
  await outcome(page);
  const buffer = Buffer.from("0,1,2\n1,<b>x</b>,2\n2,1,2");
  await page.setInputFiles("[name=file]", { name: "a.csv", mimeType: "text/csv", buffer });
  await outcome(page);
  expect(await page.getByRole("alert").textContent()).toContain('"<b>x</b>" for re on line 2');
});

test("shows progress, and cancel ends the job on the service", async () => {
  const page = await open(`${QUICK}&l=60&rStar=300&omegaMax=60`);
  const running = () => service.get("/jobs").then(({ body }) => body.jobs.filter((job) => !job.finishedAt));
  await until(async () => Number(await page.getAttribute("form progress", "value")) > 5 / 8);
  const [{ id }] = await running();
  await page.click("#cancel");
  expect(await outcome(page)).toBe("Cancelled.");
  expect((await service.get(`/jobs/${id}`)).body.state).toBe("cancelled");
});

test("the best cell of the map can be taken over", async () => {
  const page = await open(`${QUICK}&degree=2`);
  await outcome(page);
  const before = await cell(page, "Gegenbauer", 3);
  await page.getByRole("button", { name: /^Use N/ }).click();
  await outcome(page);
  expect(await cell(page, "Gegenbauer", 3)).toBeLessThan(before / 10);
});

test("copied code holds the requests of its panel", async () => {
  const page = await open(QUICK);
  await outcome(page);
  const script = await copied(page, "Copy as curl: Reconstructions");
  const { stdout } = await promisify(execFile)("bash", ["-c", script.split("\n")[0]]);
  expect(JSON.parse(stdout).value.re[0]).toBeCloseTo(await cell(page, "Gegenbauer", 1), 10);
  expect(await copied(page, "Copy as Python: Reconstructions")).toMatch(
    /client\.reconstruct_gegenbauer\(\n {4}mode=\{"orbit": \{"energy": 1\.1, "r_min": 4\}[^]*lambda_=3\.8[^]*"from_"/,
  );
  expect(await copied(page, "Copy as Wolfram: Orbit")).toContain(
    'geodesic = Gegenforce["/geodesic", <|"orbit" -> <|"energy" -> 1.1, "rMin" -> 4|>|>];',
  );
});

test("fits a narrow screen", async () => {
  const page = await open(QUICK, { width: 340 });
  expect(await outcome(page)).toBe("Done.");
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(340);
});

describe("with a token", () => {
  const guarded = useService({ token: "open-sesame" });

  test("asks for it, and keeps it out of links and code", async () => {
    const page = await open(TOY, { url: guarded.url });
    await outcome(page);
    await page.keyboard.type("open-sesame\n");
    expect(await outcome(page)).toBe("Done.");
    const shared = page.url() + (await copied(page, "Copy as curl: Reconstructions"));
    expect(shared).toContain("$GEGENFORCE_TOKEN");
    expect(shared).not.toContain("sesame");
  });
});
