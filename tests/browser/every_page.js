import assert from "node:assert/strict";
import { test } from "node:test";
import { file, open, press, text, texts } from "./pages.js";

const nasty = "</script><img/src=x/onerror=alert(1)>&amp;<!--";
const grammar = file("<b>.cfg", `S -> '${nasty}' S | S S | b`);
const commands = {
  explore: ["tacit", "explore", file("<i>.src", `puts("${nasty}");`), "--run"],
  grammar: ["tacit-lab", "grammar", grammar],
  table: ["tacit-lab", "table", grammar],
  parse: ["tacit-lab", "parse", grammar, "--input", `${nasty} b`],
  check: ["tacit-lab", "check", file("one.cfg", `S -> '${nasty}'`), file("one.csv", `State,${nasty},$,S\n0,s2,,1\n1,,acc,\n2,,,\n`)],
  automaton: ["tacit-lab", "automaton", file("nasty.fa", `State "${nasty}"\n->p {p,q}\n*q -\n`), "--input", nasty],
};
const style = (page, property) => page.evaluate((name) => getComputedStyle(document.body)[name], property);

for (const [name, command] of Object.entries(commands)) {
  test(`${name}: names stay text, and it fits a narrow window, the dark and paper`, async () => {
    const page = await open(command, { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
    assert.ok((await page.locator("main").innerText()).includes(nasty));
    assert.equal(await page.locator("img, h1 b, h1 i").count(), 0);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);

    const darkInk = await style(page, "color");
    await page.emulateMedia({ media: "print" });
    const printedInk = await style(page, "color");
    assert.notEqual(printedInk, darkInk);
    assert.equal(await page.locator("button:visible").count(), 0);
    await page.emulateMedia({ media: "screen" });
    await press(page, "◐ Theme");
    assert.equal(await style(page, "color"), printedInk);
  });
}

test("a name stays text in a graph too", async () => {
  const page = await open(commands.table);
  assert.ok((await texts(page, ".graph .edge text")).some((label) => label.includes(nasty)));
});

test("without Graphviz a page has its tables, says what to install, and still runs", async () => {
  const page = await open(["tacit-lab", "automaton", "samples/automata/dfa.fa"], { env: { PATH: "/nonexistent" } });
  assert.match(await text(page, ".graph"), /Install the package graphviz/);
  assert.equal(await page.locator("tr.in-use").count(), 1);
});

test("without scripts a page still has its table and its trace", async () => {
  const page = await open(["tacit-lab", "parse", "samples/grammars/expr.cfg", "--input", "a"], { javaScriptEnabled: false });
  assert.equal(await page.locator("table:visible").count(), 2);
});
