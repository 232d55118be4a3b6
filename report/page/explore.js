// The tabs of `tacit explore`. Each is built when it is first opened.

const runAt = (data) => data.runs.find((run) => run.level === data.level);

function codePanel(data) {
  const count = (lines) => counted(lines.filter(([text]) => text !== "").length, "line");
  const run = runAt(data);
  const source = sourcePane(data.files, run);
  if (run && !run.isFinished) source.firstChild.after(html("p", { class: "unfinished" }, `✗ The run did not finish. ${run.ending}`));
  return linkedPanes(
    source,
    pane("Three-address code", count(data.tac), listing(data.tac, "tac")),
    pane("Optimised", `${data.level}, ${count(data.optimised)}`, listing(data.optimised, "tac")),
    pane("Assembly", count(data.assembly), listing(data.assembly, "assembly")));
}

function tokensPanel(data) {
  const rows = new Map();
  for (const [text, line, category] of data.tokens) {
    if (!rows.has(line)) rows.set(line, codeRow(line));
    rows.get(line).append(html("span", { class: "token" }, text.replace("\n", "↵"), html("small", {}, category)));
  }
  const tokens = html("div", { class: "code tokens" }, [...rows.values()]);
  return linkedPanes(sourcePane(data.files), pane("Tokens", grouped(data.tokens.length), tokens, "widest"));
}

// From the bottom up, so that it is known whether a node has a later sibling.
function treePanel(data) {
  const deepestDrawn = 60;
  const continues = [];
  const rows = [...data.tree].reverse().map(([title, line, fullDepth]) => {
    const depth = Math.min(fullDepth, deepestDrawn);
    continues.length = depth + 1;
    let guides = "";
    for (let level = 1; level < depth; level++) guides += continues[level] ? "│  " : "   ";
    if (depth > 0) guides += continues[depth] ? "├─ " : "└─ ";
    continues[depth] = true;
    const colon = title.lastIndexOf(" : ");
    return codeRow(line, html("span", { class: "guides", "aria-hidden": true }, guides),
      coloured(colon < 0 ? title : title.slice(0, colon), "source"), colon < 0 ? null : html("span", { class: "comment" }, title.slice(colon)));
  });
  const tree = html("div", { class: "code" }, rows.reverse());
  return linkedPanes(sourcePane(data.files), pane("Syntax tree", "with types and conversions", tree, "widest"));
}

function flowPanel(data, graphs) {
  const drawing = pane("Flow graph", data.level, null, "widest");
  const show = (chosen) => {
    buttons.forEach((button, i) => (button.ariaPressed = i === chosen));
    drawing.lastChild.replaceChildren(graphs[chosen] ?? html("p", { class: "excuse" }, `Only the first ${graphs.length} functions are drawn.`));
  };
  const buttons = data.functions.map((name, i) => html("button", { onclick: () => show(i) }, functionTitle(name)));
  show(0);
  return html("div", { class: "panes" }, pane("Functions", "", html("div", { class: "choices" }, buttons), "narrow"), drawing);
}

function clocksPanel(data) {
  const table = (header, rows) => html("table", { class: "levels" },
    html("thead", {}, html("tr", {}, header.map((text) => html("th", { scope: "col" }, text)))), html("tbody", {}, rows));
  const cells = (...texts) => texts.map((text) => html("td", {}, typeof text === "number" ? grouped(text) : (text ?? "")));
  const bar = (part, whole) => html("td", { class: "bar", style: `--part: ${(100 * part) / whole}%` }, ((100 * part) / whole).toFixed(1) + "%");
  const slowest = Math.max(...data.runs.map((run) => (run.isFinished ? run.clocks : 0)));
  const own = runAt(data);
  const levels = table(["Level", "Clocks", "Of the slowest", "Instructions", "Bytes", "Ending"], data.runs.map((run) =>
    html("tr", { class: run === own ? "in-use" : undefined }, cells(run.level, run.clocks),
      run.isFinished ? bar(run.clocks, slowest) : cells("did not finish"), cells(run.instructions, run.bytes, run.ending))));
  const functions = table(["Function", "Clocks", "Share", ""], own.functions.map(([name, clocks]) =>
    html("tr", {}, cells(name, clocks), bar(clocks, own.clocks), cells(""))));
  const others = data.runs.filter((run) => run.clocks !== undefined && run.output !== own.output).map((run) => run.level);
  const content = html("div", { class: "padded" }, html("h3", {}, "The levels compared"), levels, html("h3", {}, `By function, at ${data.level}`), functions);
  return html("div", { class: "panes" }, pane("Clocks", "on an 8086", content, "widest"),
    pane("Output", others.length > 0 ? `not the same at ${others.join(", ")}` : "the same at every level", html("pre", { class: "padded" }, own.output), "wide"));
}

function addTabs(root, builders) {
  const panels = builders.map(([title]) => html("div", { role: "tabpanel", "aria-label": title }));
  const open = (chosen) => {
    tabs.forEach((tab, i) => {
      tab.ariaSelected = i === chosen;
      tab.tabIndex = i === chosen ? 0 : -1;
      panels[i].hidden = i !== chosen;
    });
    if (!panels[chosen].hasChildNodes()) panels[chosen].append(builders[chosen][1]());
  };
  const turn = (event, from) => {
    const way = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!way) return;
    const next = (from + way + tabs.length) % tabs.length;
    open(next);
    tabs[next].focus();
  };
  // A click leaves the arrow keys to the panel; only a tab that was reached by keyboard takes them.
  const choose = (event, chosen) => {
    open(chosen);
    if (event.detail > 0) event.target.blur();
  };
  const tabs = builders.map(([title], i) =>
    html("button", { role: "tab", onclick: (event) => choose(event, i), onkeydown: (event) => turn(event, i) }, title));
  document.querySelector("nav").append(html("div", { role: "tablist" }, tabs));
  root.append(...panels);
  open(0);
}

scenes.explore = (root, data) => {
  const graphs = [...root.querySelectorAll(".graph")];
  graphs.forEach((graph) => graph.remove());
  addTabs(root, [
    ["Code", () => codePanel(data)],
    ["Passes", () => passesPanel(data)],
    ["Tokens", () => tokensPanel(data)],
    data.tree.length > 0 && ["Syntax tree", () => treePanel(data)],
    data.functions.length > 0 && ["Flow graph", () => flowPanel(data, graphs)],
    data.runs.length > 0 && ["Clocks", () => clocksPanel(data)],
  ].filter(Boolean));
};
