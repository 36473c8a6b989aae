// The elements of a scene (see pictures/scene.py) as SVG and HTML.

const THEMED = ["ink", "soft", "paper", "rule", "faint"]; // these colours come from the style sheet
const paint = (colour) => `var(--${colour})`;

function set(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return node;
}

// Strings among the children become text nodes, so a label is never read as markup.
function fill(node, attributes, children) {
  node.append(...children);
  return set(node, attributes);
}
const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function shape(outline, colour, radius, hollow) {
  const look = { fill: paint(hollow ? "paper" : colour), stroke: paint(colour), "stroke-width": 1.2 };
  const r = radius - 0.5;
  if (!outline) return svg("circle", { r, ...look });
  return svg("polygon", { points: outline.map(([x, y]) => [x * r, y * r]).join(" "), ...look });
}

const stroke = (points, colour, width, dashes, blunt) =>
  svg("polyline", {
    points: points.join(" "), fill: "none", stroke: paint(colour), "stroke-width": width,
    "stroke-dasharray": dashes.join(" ") || "none",
    "stroke-linecap": dashes.length || blunt ? "butt" : "round",
  });

const words = (x, y, text, colour, size, anchor) =>
  svg("text", {
    x, y, fill: paint(colour), "font-size": size, "text-anchor": anchor,
    "dominant-baseline": "central", "pointer-events": "none",
  }, text);

function face(marker, outlines) {
  const colour = marker.hollow ? "ink" : { amber: "umber", ink: "paper", soft: "paper" }[marker.colour] ?? "white";
  return [
    shape(outlines[marker.shape], marker.colour, marker.radius, marker.hollow),
    ...(marker.text ? [words(0, 0, marker.text, colour, 10, "middle")] : []),
  ];
}

function legendKey({ text, look: [name, colour, dashes], hollow }, outlines) {
  const icon = name === "band" || name === "link"
    ? stroke([[-7, 0], [7, 0]], colour, name === "band" ? 5 : 1.5, dashes)
    : shape(outlines[name], colour, hollow && name !== "dot" ? 4 : 5.5, hollow);
  const box = { width: 24, height: 16, viewBox: "-11 -8 24 16", "aria-hidden": true };
  return html("span", {}, svg("svg", box, icon), text);
}

function tableRows({ rows: [header, ...rows], costs }) {
  if (!header) return [];
  const cell = (text, column) => html("td", costs.includes(column) ? { "data-cost": text } : {}, text);
  return [
    html("tr", {}, ...header.map((text) => html("th", { scope: "col" }, text))),
    ...rows.map((row) => html("tr", {}, ...row.map(cell))),
  ];
}
