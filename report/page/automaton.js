// Runs a word as it is typed, on one automaton or on two side by side. Step n shows where each is
// after n letters. A move is [letter, target], and its letter is null for ε.

// The longest letter is taken, unless only a shorter one lets the rest be read, as `tacit-lab` does.
function lettersIn(text, alphabet) {
  if (!alphabet.includes(text) && (text === "ε" || text === "λ")) return [];
  const longestFirst = [...alphabet].sort((a, b) => b.length - a.length);
  const isGap = (at) => /[ \t]/.test(text[at]) && !alphabet.includes(text[at]);
  const taken = [];
  const readsToEnd = { [text.length]: true };
  for (let at = text.length; at-- > 0; ) {
    const fitting = longestFirst.filter((letter) => text.startsWith(letter, at));
    const best = fitting.find((letter) => readsToEnd[at + letter.length]);
    taken[at] = best ?? fitting[0];
    readsToEnd[at] = best !== undefined || (isGap(at) && readsToEnd[at + 1]);
  }
  const letters = [];
  for (let at = 0; at < text.length; ) {
    const letter = taken[at] ?? String.fromCodePoint(text.codePointAt(at));
    if (taken[at] !== undefined || !isGap(at)) letters.push(letter);
    at += letter.length;
  }
  return letters;
}

class Machine {
  constructor(automaton, alphabet, graph, table) {
    Object.assign(this, automaton, { alphabet, graph, table });
    this.verdict = html("p", { "aria-live": "polite" });
    this.element = html("div", { class: "automaton" },
      html("h3", {}, this.title, html("small", {}, this.summary)), this.verdict, graph, table);
  }

  // Follows the moves on one letter, and gives their targets.
  follow(from, letter, edges) {
    const targets = this.states[from].moves.filter(([on]) => on === letter).map(([, target]) => target);
    for (const target of targets) edges.push(`e${from}_${target}`);
    return targets;
  }

  closed(seeds, edges) {
    const here = new Set(seeds);
    for (const state of here) for (const target of this.follow(state, null, edges)) here.add(target);
    return { here: [...here].sort((a, b) => a - b), edges };
  }

  run(letters) {
    this.letters = letters;
    this.steps = [this.closed([this.start], [])];
    for (const name of letters) {
      const edges = [];
      const letter = this.alphabet.indexOf(name);
      this.steps.push(this.closed(this.steps.at(-1).here.flatMap((state) => this.follow(state, letter, edges)), edges));
    }
  }

  namesOf(states) {
    const names = states.map((state) => this.states[state].name);
    return names.length === 1 ? names[0] : `{${names.join(",")}}`;
  }

  // Gives a class and some words.
  judge(step) {
    const { here } = this.steps[step];
    if (here.length === 0) {
      const last = this.steps.findLastIndex((earlier) => earlier.here.length > 0);
      const letter = this.letters[last];
      const why = this.alphabet.includes(letter) ? `${this.namesOf(this.steps[last].here)} has no move on ${letter}` : `'${letter}' is not in the alphabet`;
      return ["rejected", `✗ Rejected: ${why}`];
    }
    if (step < this.letters.length) return ["", `In ${this.namesOf(here)}`];
    return here.some((state) => this.states[state].isFinal)
      ? ["accepted", `✓ Accepted, in ${this.namesOf(here)}`]
      : ["rejected", `✗ Rejected, in ${this.namesOf(here)}`];
  }

  show(step) {
    const { here, edges } = this.steps[step];
    const drawn = [...here.map((state) => "n" + state), ...edges];
    const rows = here.map((state) => this.table.querySelector("tbody").rows[state]);
    pickOut(this.element, "in-use", [...drawn.map((name) => this.graph.querySelector("." + name)), ...rows]);
    reveal(rows[0]);
    const [kind, words] = this.judge(step);
    this.verdict.className = "verdict " + kind;
    this.verdict.textContent = words;
  }
}

scenes.automaton = (root, data) => {
  const graphs = root.querySelectorAll(".graph");
  const tables = root.querySelectorAll(".table");
  const machines = data.automata.map((automaton, i) => new Machine(automaton, data.alphabet, graphs[i], tables[i]));
  const tape = html("div", { class: "letters" });
  const stepper = new Stepper("Step", (step) => {
    [...tape.children].forEach((cell, i) => (cell.className = i + 1 < step ? "read" : i + 1 === step ? "read current" : ""));
    for (const machine of machines) machine.show(step);
  });
  const run = () => {
    const letters = lettersIn(field.value, data.alphabet);
    tape.replaceChildren(...letters.map((letter) => html("span", {}, letter)));
    for (const machine of machines) machine.run(letters);
    stepper.reset(letters.length + 1, letters.length);
  };
  const field = html("input", { id: "word", value: data.word, placeholder: "ε", spellcheck: false, autocomplete: "off", autocapitalize: "off", oninput: run });
  const shownLetters = data.alphabet.slice(0, 40).join(" ") + (data.alphabet.length > 40 ? " …" : "");
  root.append(
    html("div", { class: "word" }, html("label", { for: "word" }, "Word"), field, html("span", {}, "Alphabet: " + shownLetters)),
    stepper.element, tape, html("div", { class: "automata" }, machines.map((machine) => machine.element)));
  run();
};
