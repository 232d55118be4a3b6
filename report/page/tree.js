// Draws trees side by side. A node is { label, children }, and is given `shape`, which is its box,
// and `branches`, which are the lines to its children. A parse can be thousands deep, so nothing
// here recurses.

const letterWidth = 7.9;
const levelHeight = 44;

function inPreorder(roots) {
  const order = [];
  for (const pending = [...roots].reverse(); pending.length > 0; ) {
    const node = pending.pop();
    order.push(node);
    for (let i = node.children.length; i-- > 0; ) pending.push(node.children[i]);
  }
  return order;
}

// A tree that grows from its leaves has them all on the bottom row.
function layOut(roots, order, growsUp) {
  const sum = (nodes) => nodes.reduce((total, node) => total + node.span, 0);
  const placeInARow = (nodes, left, level) => {
    for (const node of nodes) {
      Object.assign(node, { left, level });
      left += node.span;
    }
  };
  const childrenFirst = [...order].reverse();
  for (const node of childrenFirst) {
    node.width = Math.max(26, [...node.label].length * letterWidth + 14);
    node.span = Math.max(node.width + 10, sum(node.children));
    node.height = node.children.reduce((most, child) => Math.max(most, child.height + 1), 0);
  }
  placeInARow(roots, 0, 0);
  for (const node of order) placeInARow(node.children, node.left + (node.span - sum(node.children)) / 2, node.level + 1);
  const tallest = roots.reduce((most, root) => Math.max(most, root.height), 0);
  for (const node of childrenFirst) {
    const middle = node.children.length > 0 ? (node.children[0].x + node.children.at(-1).x) / 2 : node.left + node.span / 2;
    const margin = node.width / 2 + 5;
    node.x = Math.max(node.left + margin, Math.min(node.left + node.span - margin, middle));
    node.y = 15 + levelHeight * (growsUp ? tallest - node.height : node.level);
  }
  return { width: sum(roots), height: 30 + levelHeight * tallest };
}

function drawTrees(roots, growsUp = false) {
  const order = inPreorder(roots);
  const { width, height } = layOut(roots, order, growsUp);
  for (const node of order) {
    const { x, y } = node;
    node.branches = svg("g", {}, node.children.map((child) => svg("line", { x1: x, y1: y + 12, x2: child.x, y2: child.y - 12 })));
    node.shape = svg("g", { class: (node.isLeaf ?? node.children.length === 0) ? "leaf" : "" },
      svg("rect", { x: x - node.width / 2, y: y - 12, width: node.width, height: 24, rx: 7 }),
      svg("text", { x, y }, node.label));
  }
  return svg("svg", { class: "tree", width, height, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": "A tree" },
    order.map((node) => node.branches), order.map((node) => node.shape));
}

scenes.tree = (root, preorder) => {
  const ancestors = [];
  for (const [depth, label] of preorder) {
    ancestors[depth] = { label, children: [] };
    ancestors[depth - 1]?.children.push(ancestors[depth]);
  }
  const text = root.querySelector("pre");
  const drawing = drawTrees(ancestors.slice(0, 1));
  drawing.setAttribute("aria-label", text.textContent);
  text.replaceWith(html("div", { class: "scroller", tabindex: 0 }, drawing));
};
