import assert from "node:assert/strict";
import { test } from "node:test";
import { file, open, press, run, text, texts } from "./pages.js";

const program = file("sum.src", "int n = input(), sum = 0;\nfor (int i = 0; i < n; i++)\n    sum += i * 8;\nprintln(sum);\n");
const openTab = (page, name) => page.getByRole("tab", { name }).click();
const lit = async (page, title) => (await texts(page.getByRole("region", { name: title, exact: true }), ".lit")).join("\n");

test("explore: pointing at a line, or going to it by keyboard, lights its counterparts", async () => {
  const page = await open(["tacit", "explore", program, "-O1"]);
  await page.getByText("sum += i * 8;").hover();
  assert.match(await lit(page, "Three-address code"), /= i \* 8/);
  assert.match(await lit(page, "Optimised"), /= i << 3/);
  assert.match(await lit(page, "Assembly"), /SHL/);

  await page.getByRole("region", { name: "Source" }).press("ArrowDown");
  assert.match(await lit(page, "Source"), /println/);
  assert.doesNotMatch(await lit(page, "Assembly"), /SHL/);
});

test("explore: its listings are those that compile gives", async () => {
  const page = await open(["tacit", "explore", "samples/sort.src"]);
  for (const [title, level] of [["Three-address code", "-O0"], ["Optimised", "-O2"]]) {
    const shown = await texts(page.getByRole("region", { name: title }), ".code > div");
    assert.equal(shown.join("\n") + "\n", run(["tacit", "samples/sort.src", level, "--emit", "tac"]).stdout);
  }
});

test("explore: each pass shows what it changed and why", async () => {
  const page = await open(["tacit", "explore", file("twice.src", "a = b * 2;\n"), "-O1"]);
  await openTab(page, "Passes");
  assert.deepEqual(await texts(page, ".removed"), ["−     t0 = b * 2", "−     a = t0"]);
  await page.keyboard.press("ArrowRight");
  assert.deepEqual(await texts(page, ".removed, .added"), ["−     a = b * 2", "+     a = b << 1"]);
  assert.deepEqual(await texts(page, ".rewrite b"), ["strength reduction"]);
  await press(page, "Back");
  assert.match(await text(page, ".why p"), /copy coalescing/);
});

test("explore: tokens, the syntax tree and the flow graph, by keyboard", async () => {
  const page = await open(["tacit", "explore", program, "-O0"]);
  await page.getByRole("tab", { name: "Code" }).press("ArrowRight");
  assert.ok(await page.getByText("At -O0 no pass is run.").isVisible());
  await page.keyboard.press("ArrowRight");
  assert.deepEqual((await texts(page, '.tokens [data-line="4"] .token')).slice(0, 1), ["printlnidentifier"]);
  await page.keyboard.press("ArrowRight");
  await page.getByText("call println : void").hover();
  assert.match(await lit(page, "Source"), /println\(sum\)/);
  await page.keyboard.press("ArrowRight");
  assert.deepEqual((await texts(page, ".graph .edge text")).map((label) => label.trim()).sort(), ["false", "true"]);
});

test("explore --run: each level has the clocks that run counts, on the same input", async () => {
  const page = await open(["tacit", "explore", program, "--run"], { input: "100\n" });
  assert.match(await text(page, '.source [data-line="3"] .share'), /^\d+\.\d%$/);
  await openTab(page, "Clocks");
  for (const level of ["-O0", "-O1", "-Os", "-O2"]) {
    const counted = run(["tacit", "run", program, level, "--stats"], { input: "100\n" }).stderr.match(/clocks=(\d+)/)[1];
    assert.equal((await text(page, `td:text-is("${level}") + td`)).replaceAll(",", ""), counted);
  }
  assert.equal(await text(page, "pre"), "-25936\n");
});

test("explore --run: a run that does not finish says so, and is not ranked", async () => {
  const page = await open(["tacit", "explore", file("zero.src", "a = 1;\nb = a / c;\n"), "--run"]);
  assert.match(await text(page, ".unfinished"), /zero.src:2: division by zero/);
  await openTab(page, "Clocks");
  assert.equal(await page.getByRole("cell", { name: "did not finish" }).count(), 4);
});
