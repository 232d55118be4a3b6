// Makes pages with the real programs, and opens them from disk in Chromium.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { after, afterEach, before } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const project = fileURLToPath(new URL("../..", import.meta.url));
const programs = process.env.TACIT_BINARY_FOLDER ?? join(project, "build/bin");
const scratch = mkdtempSync(join(tmpdir(), "tacit-pages-"));
const problems = [];
let browser;
let pagesMade = 0;

before(async () => {
  const executablePath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
  assert.ok(executablePath, "chromium is not on PATH; scripts/setup test installs it");
  browser = await chromium.launch({ executablePath });
});

// No page may fail, complain or ask for anything but itself.
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  assert.deepEqual(problems.splice(0), []);
});

after(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

export function file(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

export function run([program, ...words], options = {}) {
  const result = spawnSync(join(programs, program), words, { cwd: project, encoding: "utf8", input: "", ...options });
  assert.ok(result.status === 0 || result.status === 1, result.stderr);
  return result;
}

export const json = (command) => JSON.parse(run([...command, "--format", "json"]).stdout);

export async function open(command, { input = "", env, ...settings } = {}) {
  const path = join(scratch, `page${++pagesMade}.html`);
  run([...command, "-o", path], { input, env });
  const page = await browser.newPage({ viewport: { width: 1400, height: 800 }, offline: true, ...settings });
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  page.on("dialog", (dialog) => problems.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url() === pathToFileURL(path).href || problems.push(request.url()));
  await page.goto(pathToFileURL(path).href);
  return page;
}

export const texts = (page, selector) => page.locator(selector).allTextContents();
export const text = (page, selector) => page.locator(selector).textContent();
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
