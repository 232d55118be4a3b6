import assert from "node:assert/strict";
import { test } from "node:test";
import { file, json, open, press, text, texts } from "./pages.js";

const expr = "samples/grammars/expr.cfg";
const grownLabels = (page) => texts(page, ".growth g:not(.unborn) > text");

test("grammar: the sets and the classes", async () => {
  const page = await open(["tacit-lab", "grammar", expr]);
  assert.deepEqual(await texts(page, "tbody tr:first-child td"), ["E", "no", "{ (, a }", "{ +, ), $ }"]);
  assert.equal(await text(page, 'dt:text-is("SLR(1)") + dd'), "yes");
});

test("table: a conflict is marked, and leads to its explanation and its two trees", async () => {
  const page = await open(["tacit-lab", "table", file("sums.cfg", "E -> E + E | E * E | id"), "--method", "slr"]);
  assert.equal(await page.locator(".mark").count(), 4);
  assert.equal(await page.locator(".graph .node").count(), 7);
  assert.equal(await page.locator(".graph .marked").count(), 2);
  await page.locator(".mark").last().click();
  assert.match(await text(page, ":target h3"), /State 6 on \*, shift\/reduce/);
  assert.equal(await page.locator(":target .tree").count(), 2);
});

for (const [method, grammar, input] of [
  ["slr", expr, "a*(a+a)"],
  ["ll1", "samples/grammars/expr-ll.cfg", "id+id*id"],
  ["precedence", expr, "a+a*a"],
  ["clr", expr, "a+*"],
]) {
  test(`parse: the arrow keys go through the ${method} trace of ${input}`, async () => {
    const command = ["tacit-lab", "parse", grammar, "--method", method, "--input", input];
    const page = await open(command);
    for (const { stack, input: rest, action } of json(command).trace) {
      assert.ok((await text(page, ".move")).startsWith(action + " "));
      assert.equal((await texts(page, method.endsWith("lr") ? ".stack small" : ".stack span")).join(" "), stack);
      assert.equal((await texts(page, ".input span:not(.read)")).join(" "), rest);
      assert.equal(await page.locator(".lane td.in-use").count(), /^(match|accept)/.test(action) && method === "ll1" ? 0 : 1);
      await page.keyboard.press("ArrowRight");
    }
  });
}

test("parse: the buttons show the cell in use, and the tree grows and shrinks", async () => {
  const page = await open(["tacit-lab", "parse", expr, "--method", "slr", "--input", "a+a"]);
  assert.deepEqual([await text(page, ".in-use"), await grownLabels(page)], ["s5", []]);
  await press(page, "Next");
  assert.deepEqual([await text(page, ".in-use"), await text(page, ".then-used"), await grownLabels(page)], ["r6", "3", ["a"]]);
  await press(page, "Last");
  assert.equal((await grownLabels(page)).join(""), "EETFa+TFa");
  await press(page, "Back");
  assert.equal((await grownLabels(page)).join(""), "ETFa+TFa");
  await press(page, "Play");
  assert.equal(await text(page, ".in-use"), "acc");
});

test("check: the wrong cell has its reason, and the witness parts the two tables", async () => {
  const page = await open(["tacit-lab", "check", expr, "tests/labs/tables/wrong-goto.csv"]);
  const mark = page.locator(".mark").first();
  assert.deepEqual([await text(mark, "del"), await text(mark, "ins")], ["2", "9"]);
  await mark.focus();
  assert.match(await page.locator(".note").first().textContent(), /Row 6, column T: item E → E \+ • T/);
  await press(page, "Where they part");
  assert.deepEqual(await texts(page, ".then-used"), ["2 9", "9"]);
  await press(page, "Last");
  assert.deepEqual((await texts(page, ".move")).map((move) => move.split(" ")[0]), ["stop,", "accept"]);
});

test("check: an LL(1) table keeps the user's own entries", async () => {
  const page = await open(["tacit-lab", "check", file("list.cfg", "S -> a S | b"), file("list.csv", ",a,b,$\nS,S -> b,S -> b,\n")]);
  assert.deepEqual(await texts(page.locator(".mark").first(), "del, ins"), ["S → b", "S → a S"]);
});

test("parse: the rules have the numbers that the user's table gives them", async () => {
  const page = await open(["tacit-lab", "parse", expr, "--table", "tests/labs/tables/rules-from-zero.csv", "--input", "a"]);
  await press(page, "Next");
  assert.equal(await text(page, ".in-use"), "r5");
  assert.match(await text(page, "pre"), /5  F → a/);
});

test("table: a wide one is shrunk to fit on paper", async () => {
  const page = await open(["tacit-lab", "table", "samples/grammars/toy-language.cfg"]);
  const width = async () => (await page.locator(".grid table").boundingBox()).width;
  assert.ok((await width()) > 1400);
  await page.emulateMedia({ media: "print" });
  assert.ok((await width()) < 720, `${await width()}`);
});

test("calc: each expression stands beside its result or its error", async () => {
  const page = await open(["tacit-lab", "calc", "1+2", "1/0"]);
  assert.deepEqual(await texts(page, "td"), ["1+2", "= 3", "1/0", "error: division by zero"]);
});

test("automaton: a run of letters on an edge is a range", async () => {
  const page = await open(["tacit-lab", "automaton", "--regex", "[a-z_0-2]", "--minimize"]);
  assert.deepEqual((await text(page, ".automaton:last-child .e0_1 text")).split(",").sort(), ["0", "1", "2", "_", "a-z"]);
});

test("automaton: a word runs on the NFA and the DFA as it is typed", async () => {
  const page = await open(["tacit-lab", "automaton", "--regex", "(a|b)*abb"]);
  await page.getByLabel("Word").pressSequentially("ab");
  assert.deepEqual((await texts(page, ".automaton:first-child .node.in-use text")).sort(), ["1", "2", "4", "5", "6", "7", "9"]);
  assert.deepEqual(await texts(page, ".automaton:last-child .node.in-use text"), ["{1,2,4,5,6,7,9}"]);
  await page.keyboard.type("b");
  assert.equal(await page.locator(".verdict.accepted").count(), 2);
  await press(page, "First");
  assert.deepEqual(await texts(page, ".verdict"), ["In {0,1,2,4,7}", "In {0,1,2,4,7}"]);
  await page.getByLabel("Word").fill("abc");
  assert.match((await texts(page, ".verdict"))[0], /'c' is not in the alphabet/);
});

test("automaton: the page splits and judges words as the program does", async () => {
  const command = ["tacit-lab", "automaton", file("long.fa", "State a ab bc\n->p q r -\nq - - r\n*r p - -\n")];
  const page = await open(command);
  for (const word of ["", "ab", "abc", "a bc", "aba", "abaab", "abaabc", "b", "ε"]) {
    const [expected] = json([...command, "--input", word]).runs;
    await page.getByLabel("Word").fill(word);
    assert.deepEqual(await texts(page, ".letters span"), expected.input);
    assert.equal(await page.locator(".accepted").count(), expected.accepted ? 1 : 0, word);
  }
});

test("a grammar of 500 states leaves out its graph, and can still be stepped through", async () => {
  const levels = Array.from({ length: 170 }, (_, i) => `E${i} -> E${i} op${i} E${i + 1} | E${i + 1}`);
  const grammar = file("deep.cfg", [...levels, "E170 -> id"].join("\n"));
  assert.ok(json(["tacit-lab", "table", grammar, "--summary"]).states > 500);
  const table = await open(["tacit-lab", "table", grammar]);
  assert.equal(await table.getByText("The graph is left out").count(), 1);
  assert.equal(await table.locator("svg").count(), 0);

  const parse = await open(["tacit-lab", "parse", grammar, "--input", "id op169 id"]);
  await press(parse, "Last");
  assert.equal(await text(parse, ".in-use"), "acc $");
});
