// Listings in which each line knows the source line that it came from, so that pointing at one
// lights up all its counterparts. A line of data is [text, source line or 0].

const words = (list) => `\\b(?:${list.split(" ").join("|")})\\b`;
const literals = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\b\d\w*`;
const colouring = (comment, label, keyword) =>
  new RegExp(`(?<comment>${comment})|(?<literal>${literals})|(?<label>${label})|(?<keyword>${keyword})`, "g");
const languages = {
  source: colouring(String.raw`//.*|/\*.*?(?:\*/|$)`, String.raw`^\s*#\s*\w+`,
    words("bool break case char const continue default do else enum extern for goto if int long return short signed sizeof static struct switch typedef union unsigned void volatile while")),
  tac: colouring("//.*", String.raw`^\w+:`, words("auto call char const endfunc extern func goto if int long param return unsigned void")),
  assembly: colouring(";.*", String.raw`^\S+:`, String.raw`(?<=^\s+)(?:(?:REP|rep) )?\w+`),
};

function coloured(text, language) {
  const parts = [];
  let done = 0;
  for (const found of text.matchAll(languages[language])) {
    const kind = Object.keys(found.groups).find((name) => found.groups[name] !== undefined);
    parts.push(text.slice(done, found.index), html("span", { class: kind }, found[0]));
    done = found.index + found[0].length;
  }
  return [...parts, text.slice(done)];
}

const codeRow = (line, ...parts) => html("div", { "data-line": line || undefined }, ...parts);
const listing = (lines, language) =>
  html("div", { class: "code" }, lines.map(([text, line]) => codeRow(line, coloured(text, language))));

function pane(title, remark, content, width = "") {
  return html("div", { class: "pane " + width },
    html("h2", {}, title, html("small", {}, remark)),
    html("div", { class: "scroller", tabindex: 0, role: "region", "aria-label": title }, content));
}

// `run`, if there is one, gives each line its share of the clocks.
function sourcePane(files, run) {
  const clocks = new Map(run?.lines);
  const most = Math.max(1, run?.lines[0]?.[1] ?? 0);
  const share = (line) => !clocks.has(line) ? html("span", { class: "share", style: "--part: 0%" }) :
    html("span", { class: "share", style: `--part: ${(100 * clocks.get(line)) / most}%`, title: `${grouped(clocks.get(line))} clocks` },
      ((100 * clocks.get(line)) / run.clocks).toFixed(1) + "%");
  const rows = files.flatMap(({ name, lines }) => [
    files.length > 1 ? html("div", { class: "file" }, name) : null,
    ...lines.map(([text, line], i) =>
      codeRow(line, html("span", { class: "number" }, i + 1), run ? share(line) : null, html("span", {}, coloured(text, "source")))),
  ]);
  const elsewhere = () => (100 - (100 * run.lines.reduce((sum, [, own]) => sum + own, 0)) / run.clocks).toFixed(0);
  const remark = run ? `${grouped(run.clocks)} clocks, ${elsewhere()}% in the library and start-up` : "";
  return pane("Source", remark, html("div", { class: "code source" }, rows), "wide");
}

// The pointer lights a line, and so do the up and down arrows in a pane that has the focus.
function linkedPanes(...panes) {
  const root = html("div", { class: "panes" }, panes);
  let current = null;
  const light = (row) => {
    current = row;
    const own = `[data-line="${row.dataset.line}"]`;
    pickOut(root, "lit", root.querySelectorAll(own));
    for (const other of panes) if (!other.contains(row)) reveal(other.querySelector(own));
  };
  for (const type of ["pointermove", "click"]) {
    root.addEventListener(type, (event) => {
      const row = event.target.closest("[data-line]");
      if (row && row !== current) light(row);
    });
  }
  root.addEventListener("keydown", (event) => {
    const way = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const rows = [...event.target.querySelectorAll("[data-line]")];
    if (!way || rows.length === 0) return;
    event.preventDefault();
    const at = rows.indexOf(rows.includes(current) ? current : event.target.querySelector(".lit"));
    light(rows[Math.max(0, Math.min(rows.length - 1, at + way))]);
    reveal(current);
  });
  return root;
}
