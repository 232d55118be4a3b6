// What every page has, and the parts that its scenes are built from. Text only ever goes in as a
// text node, so nothing that a user wrote can become markup.

// Each is called with its element and its data.
const scenes = {};
const playingPace = 900; // in milliseconds a step

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  for (const child of children.flat()) if (child !== null) element.append(child);
  return element;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const caption = (text) => html("div", { class: "caption" }, text);
const grouped = (number) => number.toLocaleString("en");
const counted = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

// Scrolls the box round an element, but never the page.
function reveal(element) {
  const box = element?.closest(".scroller");
  if (!box) return;
  const inner = element.getBoundingClientRect();
  const outer = box.getBoundingClientRect();
  const margin = 60;
  if (inner.top < outer.top + Math.min(margin, outer.height / 4) || inner.bottom > outer.top + box.clientHeight) {
    box.scrollTop += inner.top - outer.top - box.clientHeight / 3;
  }
  if (inner.width < box.clientWidth && (inner.left < outer.left + margin || inner.right > outer.left + box.clientWidth - margin)) {
    box.scrollLeft += inner.left - outer.left - box.clientWidth / 2;
  }
}

// Gives a class to just these elements, of all that are under `root`.
function pickOut(root, name, elements) {
  for (const old of root.querySelectorAll("." + name)) old.classList.remove(name);
  for (const element of elements) element?.classList.add(name);
}

// Buttons, a slider and the arrow keys, for going through steps that count from 0.
class Stepper {
  constructor(noun, show) {
    this.noun = noun;
    this.show = show;
    const button = (text, label, target) =>
      html("button", { "aria-label": label, onclick: () => this.goTo(target()) }, text);
    this.backwards = [button("⇤", "First", () => 0), button("← Back", "Back", () => this.at - 1)];
    this.forwards = [button("Next →", "Next", () => this.at + 1), button("⇥", "Last", () => this.count - 1)];
    this.slider = html("input", { type: "range", min: 0, "aria-label": noun, oninput: () => this.goTo(+this.slider.value) });
    this.player = html("button", { "aria-pressed": false, onclick: () => (this.timer ? this.goTo(this.at) : this.play()) }, "Play");
    this.place = html("output");
    this.element = html("div", { class: "stepper" }, this.backwards, this.forwards, this.player, this.slider, this.place);
    document.addEventListener("keydown", (event) => this.takeKey(event));
  }

  takeKey(event) {
    const way = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const isOurs = way && !event.altKey && !event.target.closest("input, select, [role=tab]");
    if (!isOurs || !this.element.checkVisibility()) return;
    event.preventDefault();
    this.goTo(this.at + way);
  }

  reset(count, step = 0) {
    this.count = count;
    this.slider.max = count - 1;
    this.goTo(step);
  }

  play(step = (this.at + 1) % this.count) {
    this.goTo(step);
    if (step + 1 === this.count) return;
    this.timer = setTimeout(() => this.play(), playingPace);
    this.player.ariaPressed = true;
  }

  // Also stops playing.
  goTo(step) {
    this.timer = clearTimeout(this.timer);
    this.player.ariaPressed = false;
    this.at = this.slider.value = Math.max(0, Math.min(this.count - 1, step));
    for (const button of this.backwards) button.ariaDisabled = this.at === 0;
    for (const button of this.forwards) button.ariaDisabled = this.at === this.count - 1;
    this.place.value = `${this.noun} ${this.at + 1} of ${this.count}`;
    this.show(this.at);
  }
}

function addThemeButton() {
  const isDark = () => (document.documentElement.style.colorScheme || (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "")) === "dark";
  const flip = () => (document.documentElement.style.colorScheme = isDark() ? "light" : "dark");
  document.querySelector("header").append(html("button", { onclick: flip }, "◐ Theme"));
}

// The reason for a marked cell stands under its table.
function addNote(figure) {
  const note = html("p", { class: "note", "aria-live": "polite" });
  const tell = (mark) => mark && (note.textContent = mark.dataset.note);
  for (const type of ["pointerover", "focusin"]) figure.addEventListener(type, (event) => tell(event.target.closest(".mark")));
  tell(figure.querySelector(".mark"));
  figure.append(note);
}

function addZoom(figure) {
  const drawing = figure.querySelector("svg");
  fill(drawing, { role: "img", "aria-label": "A graph. The page also has its contents as text." }, []);
  figure.classList.add("fitted");
  const toggle = () => (button.ariaPressed = !figure.classList.toggle("fitted"));
  const button = html("button", { "aria-pressed": false, onclick: toggle, hidden: "" }, "Full size");
  const isShrunk = () => drawing.getBoundingClientRect().width < drawing.width.baseVal.value * 0.9;
  new ResizeObserver(() => (button.hidden = !isShrunk() && button.ariaPressed !== "true")).observe(figure.lastChild);
  figure.prepend(button);
}

// Paper cannot scroll, so the style sheet shrinks a wide table by this.
function noteWidths() {
  const tables = [...document.querySelectorAll(".grid table")];
  const inEms = tables.map((table) => table.offsetWidth / parseFloat(getComputedStyle(table).fontSize));
  tables.forEach((table, i) => table.style.setProperty("--ems", inEms[i]));
}

function start() {
  addThemeButton();
  document.querySelectorAll(".table:has(.mark)").forEach(addNote);
  document.querySelectorAll(".graph:has(svg)").forEach(addZoom);
  for (const root of document.querySelectorAll("[data-scene]")) {
    scenes[root.dataset.scene](root, JSON.parse(root.querySelector("script").textContent));
  }
  noteWidths();
}
