// Steps through the optimiser's passes, with what each changed and the rules that it applied.

const largestComparison = 4_000_000;
const linesOfContext = 4;
const rewritesShown = 300;

// By the longest common subsequence. Gives [sign, line], with the sign "+", "−" or " ".
function difference(before, after) {
  const same = (i, j) => before[i][0] === after[j][0];
  const width = after.length + 1;
  if (before.length * width > largestComparison) return [...before.map((line) => ["−", line]), ...after.map((line) => ["+", line])];
  const common = new Uint16Array((before.length + 1) * width);
  for (let i = before.length; i-- > 0; ) {
    for (let j = after.length; j-- > 0; ) {
      const at = i * width + j;
      common[at] = same(i, j) ? common[at + width + 1] + 1 : Math.max(common[at + width], common[at + 1]);
    }
  }
  const lines = [];
  for (let i = 0, j = 0; i < before.length || j < after.length; ) {
    if (i < before.length && j < after.length && same(i, j)) lines.push([" ", after[(i++, j++)]]);
    else if (j === after.length || (i < before.length && common[(i + 1) * width + j] >= common[i * width + j + 1])) lines.push(["−", before[i++]]);
    else lines.push(["+", after[j++]]);
  }
  return lines;
}

// In a long function, what is far from any change is left out.
function differenceListing({ before, after }) {
  const lines = difference(before, after);
  const isNearChange = (at) => lines.slice(Math.max(0, at - linesOfContext), at + linesOfContext + 1).some(([sign]) => sign !== " ");
  const isShown = lines.map((_, at) => lines.length <= 50 || isNearChange(at));
  const rows = lines.map(([sign, [text]], at) => {
    if (!isShown[at]) return at === 0 || isShown[at - 1] ? html("div", { class: "gap" }, "  ⋯") : null;
    return html("div", { class: { "+": "added", "−": "removed" }[sign] }, sign + " ", coloured(text, "tac"));
  });
  return html("div", { class: "code" }, rows);
}

function rewriteList(rewrites, sourceLines) {
  const entries = rewrites.slice(0, rewritesShown).map(({ line, rule, before, after }) =>
    html("div", { class: "rewrite" }, html("b", {}, rule),
      html("small", { title: sourceLines.get(line)?.text }, sourceLines.get(line)?.place ?? ""),
      html("div", {}, before), html("div", {}, "⇒ ", after || "(removed)")));
  const left = rewrites.length - entries.length;
  const remark = rewrites.length === 0 ? "This pass only tidies the blocks." : left > 0 ? `And ${grouped(left)} more.` : null;
  return html("div", {}, entries, remark && html("p", { class: "padded" }, remark));
}

const functionTitle = (name) => name || "top level";

function passesPanel(data) {
  if (data.passes.length === 0) {
    return html("p", { class: "excuse" }, data.level === "-O0" ? "At -O0 no pass is run." : "No pass found anything to change.");
  }
  const sourceLines = new Map(data.files.flatMap(({ name, lines }) =>
    lines.map(([text, line], i) => [line, { text, place: `${data.files.length > 1 ? name : "line"} ${i + 1}` }])));
  const subjectOf = (pass) => (pass.before.length + pass.after.length > 0 ? functionTitle(pass.function) : "whole program");
  const buttons = data.passes.map((pass, i) => html("button", { tabindex: -1, onclick: () => stepper.goTo(i) }, pass.name));
  const choices = html("div", { class: "choices" }, data.passes.flatMap((pass, i) =>
    [i > 0 && subjectOf(pass) === subjectOf(data.passes[i - 1]) ? null : caption(subjectOf(pass)), buttons[i]]));
  const changes = pane("What it changed", "", null, "wide");
  const rules = pane("Why", "each rule that it applied", null, "wide");
  const purpose = html("p", { "aria-live": "polite" });
  const stepper = new Stepper("Pass", (step) => {
    const pass = data.passes[step];
    buttons.forEach((button, i) => (button.ariaPressed = i === step));
    reveal(buttons[step]);
    purpose.replaceChildren(html("b", {}, pass.name), ". ", pass.purpose);
    changes.querySelector("small").textContent = subjectOf(pass);
    changes.lastChild.replaceChildren(differenceListing(pass));
    rules.lastChild.replaceChildren(rewriteList(pass.rewrites, sourceLines));
    changes.lastChild.scrollTop = rules.lastChild.scrollTop = 0;
    reveal(changes.querySelector(".added, .removed"));
  });
  changes.firstChild.after(html("div", { class: "why" }, stepper.element));
  rules.firstChild.after(html("div", { class: "why" }, purpose));
  stepper.reset(data.passes.length);
  const order = pane("Passes", data.arePassesCut ? "only the first; the rest would not fit" : data.level, choices, "narrow");
  return html("div", { class: "panes" }, order, changes, rules);
}
