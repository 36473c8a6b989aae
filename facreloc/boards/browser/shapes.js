// The elements of a scene (see scenes/scene.py) as SVG and HTML.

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

// The baseline is set here, since many programs that open SVG files ignore dominant-baseline.
const words = (x, y, text, colour, size, anchor) =>
  svg("text", { x, y: y + 0.36 * size, fill: paint(colour), "font-size": size, "text-anchor": anchor, "pointer-events": "none" }, text);

// The background of a label. Its width is estimated from the average width of a letter.
function backing(x, { y, text, size, anchor }) {
  const width = 0.55 * size * text.length, left = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
  return stroke([[left - 2, y], [left + width + 2, y]], "paper", size + 1, [], true);
}

function face(marker, outlines) {
  const colour = marker.hollow ? "ink" : { amber: "umber", ink: "paper", soft: "paper" }[marker.colour] ?? "white";
  return [
    shape(outlines[marker.shape], marker.colour, marker.radius, marker.hollow),
    ...(marker.text ? [words(0, 0, marker.text, colour, 10, "middle")] : []),
  ];
}

// The sign that a marker can be dragged: a tinted background, with two arrows if there is room.
function grip(radius) {
  const roomy = radius >= 5, reach = radius + (roomy ? 10 : 2), half = roomy ? Math.max(radius, 8) : reach;
  const arrow = (side) => `M${side * (reach - 7)},-3 l${side * 3},3 l${-side * 3},3`;
  return [
    svg("rect", { class: "facreloc-grip", x: -reach, y: -half, width: 2 * reach, height: 2 * half, rx: half }),
    ...(roomy ? [svg("path", { class: "facreloc-arrows", d: arrow(-1) + arrow(1) })] : []),
  ];
}

// Everything in a scene except its handles. xOf gives the pixel for a location on the line.
function drawn(scene, xOf, outlines) {
  const labels = scene.labels.map((t) => (t.instead && xOf(1) - xOf(0) < t.needs ? t.instead : t));
  return [
    ...scene.lines.map((l) => stroke(l.points.map(([u, y]) => [xOf(u) + l.dx, y]), l.colour, l.width, l.dashes, l.blunt)),
    ...labels.filter((t) => t.backed).map((t) => backing(xOf(t.u) + t.dx, t)),
    ...scene.markers.filter((m) => !m.handle)
      .map((m) => svg("g", { transform: `translate(${xOf(m.u) + m.dx},${m.y})` }, ...face(m, outlines))),
    ...labels.map((t) => set(words(xOf(t.u) + t.dx, t.y, t.text, t.colour, t.size, t.anchor), t.backed ? { class: "facreloc-measure" } : {})),
  ];
}

const keyed = (text, half, ...icon) =>
  html("span", {}, svg("svg", { viewBox: `${-half} -9 ${2 * half} 18`, "aria-hidden": true }, ...icon), text);

function legendKey({ text, look: [name, colour, dashes], hollow }, outlines) {
  const icon = name === "band" || name === "link"
    ? stroke([[-7, 0], [7, 0]], colour, name === "band" ? 5 : 1.5, dashes)
    : shape(outlines[name], colour, hollow && name !== "dot" ? 4 : 5.5, hollow);
  return keyed(text, 12, icon);
}

function tableRows({ rows: [header, ...rows], costs }) {
  if (!header) return [];
  // In a narrow column, a fraction's decimal goes under it. A number is broken nowhere else.
  const pieces = (text) => text.split(/( )(?=[≈=])/).map((piece) => (piece === " " ? piece : html("span", {}, piece)));
  const cell = (text, column) => html("td", costs.includes(column) ? { "data-cost": text } : {}, ...(column ? pieces(text) : [text]));
  return [
    html("tr", {}, ...header.map((text) => html("th", { scope: "col" }, text))),
    ...rows.map((row) => html("tr", {}, ...row.map(cell))),
  ];
}
