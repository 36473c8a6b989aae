// Draws the view that Python sends (see pictures/scene.py), and reports drags as grid points.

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

const OUTLINES = {
  square: [[-1, -1], [1, -1], [1, 1], [-1, 1]],
  diamond: [[0, -1.15], [1.15, 0], [0, 1.15], [-1.15, 0]],
  triangle: [[0, -1.1], [1.1, 1.1], [-1.1, 1.1]],
  cross: [[0, -1], [1, -2], [2, -1], [1, 0], [2, 1], [1, 2], [0, 1], [-1, 2], [-2, 1], [-1, 0],
    [-2, -1], [-1, -2]].map((point) => point.map((v) => v * 0.575)),
};

function shape(name, colour, radius, hollow) {
  const look = { fill: paint(hollow ? "paper" : colour), stroke: paint(colour), "stroke-width": 1.2 };
  const r = radius - 0.5;
  if (name === "dot") return svg("circle", { r, ...look });
  return svg("polygon", { points: OUTLINES[name].map(([x, y]) => [x * r, y * r]).join(" "), ...look });
}

const stroke = (points, colour, width, dashes) =>
  svg("polyline", {
    points: points.join(" "), fill: "none", stroke: paint(colour), "stroke-width": width,
    "stroke-dasharray": dashes.join(" ") || "none", "stroke-linecap": dashes.length ? "butt" : "round",
  });

const words = (x, y, text, colour, size, anchor) =>
  svg("text", {
    x, y, fill: paint(colour), "font-size": size, "text-anchor": anchor,
    "dominant-baseline": "central", "pointer-events": "none",
  }, text);

function face(marker) {
  const colour = marker.hollow ? "ink" : { amber: "black", ink: "paper", soft: "paper" }[marker.colour] ?? "white";
  return [
    shape(marker.shape, marker.colour, marker.radius, marker.hollow),
    ...(marker.text ? [words(0, 0, marker.text, colour, 10, "middle")] : []),
  ];
}

function legendKey({ text, look: [name, colour, dashes], hollow }) {
  const icon = name === "band" || name === "link"
    ? stroke([[-7, 0], [7, 0]], colour, name === "band" ? 5 : 1, dashes)
    : shape(name, colour, hollow && name !== "dot" ? 4 : 5.5, hollow);
  const box = { width: 24, height: 16, viewBox: "-11 -8 24 16", "aria-hidden": true };
  return html("span", {}, svg("svg", box, icon), text);
}

function tableRows({ rows: [header, ...rows], costs }) {
  const cell = (text, column) => html("td", costs.includes(column) ? { "data-cost": text } : {}, text);
  return [
    html("tr", {}, ...header.map((text) => html("th", { scope: "col" }, text))),
    ...rows.map((row) => html("tr", {}, ...row.map(cell))),
  ];
}

function render({ model, el }) {
  const still = svg("g", { "aria-hidden": true });
  const movable = svg("g");
  const picture = svg("svg", { role: "group", "aria-label": "The instance, a line for each stage" }, still, movable);
  const legend = html("div", { class: "facreloc-legend" });
  const table = html("table");
  const note = html("p", { role: "status" });
  const error = html("p", { role: "alert" });
  set(el, { "data-lm-suppress-shortcuts": true }).classList.add("facreloc-canvas");
  el.append(picture, legend, table, note, error);

  const handles = new Map(); // kept between views, so that focus and touches survive a redraw
  let view = model.get("view");
  let drag = null; // { node, pointer, offset, cell, sent, epoch }
  let awaited = null; // the token of the last message, until Python answers it

  const length = () => Math.max(picture.clientWidth - view.margins[0] - view.margins[1], 1);
  const xOf = (u) => view.margins[0] + u * length();

  function place(node) {
    const { u, y, dx } = node.marker;
    const held = drag?.node === node && drag.cell !== null;
    set(node, { transform: `translate(${xOf(held ? drag.cell / view.cells : u) + dx},${y})` });
  }

  function send(node, epoch, move) {
    const { kind, stage, index } = node.marker.handle;
    awaited = Math.random();
    el.setAttribute("aria-busy", true);
    model.send({ kind, stage, index, epoch, token: awaited, ...move });
  }

  // While a message is under way, only the latest position waits its turn; a release always goes.
  function report(released = false) {
    if (!drag || drag.cell === drag.sent || (awaited !== null && !released)) return;
    drag.sent = drag.cell;
    send(drag.node, drag.epoch, { cell: drag.cell });
  }

  function newHandle({ kind, stage, index }) {
    const node = svg("g", { role: "slider", tabindex: 0, "data-stage": stage + 1, [`data-${kind}`]: index + 1 });
    node.addEventListener("pointerdown", (event) => {
      if (drag || event.button) return;
      event.preventDefault();
      const offset = event.clientX - xOf(node.marker.u);
      drag = { node, pointer: event.pointerId, offset, cell: null, sent: null, epoch: view.epoch };
      picture.setPointerCapture(event.pointerId);
      node.focus({ preventScroll: true });
    });
    node.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
    node.addEventListener("keydown", (event) => {
      const by = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, Home: -view.cells, End: view.cells }[event.key];
      if (by === undefined) return;
      event.preventDefault();
      event.stopPropagation();
      send(node, view.epoch, { by });
    });
    movable.append(node);
    return node;
  }

  picture.addEventListener("pointermove", (event) => {
    if (event.pointerId !== drag?.pointer) return;
    const x = event.clientX - drag.offset;
    if (drag.cell === null && Math.abs(x - xOf(drag.node.marker.u)) < 3) return; // a click, so far
    const cell = Math.round(((x - xOf(0)) / length()) * view.cells);
    drag.cell = Math.min(Math.max(cell, 0), view.cells);
    place(drag.node);
    report();
  });
  picture.addEventListener("lostpointercapture", (event) => {
    if (event.target !== picture || event.pointerId !== drag?.pointer) return;
    report(true);
    const { node } = drag;
    drag = null;
    if (awaited === null) place(node);
  });

  function drawHandles(markers) {
    const gone = new Set(handles.keys());
    for (const marker of markers) {
      const { kind, stage, index, name, value } = marker.handle;
      const key = [kind, stage, index].join();
      if (!gone.delete(key)) handles.set(key, newHandle(marker.handle));
      const node = handles.get(key);
      const before = JSON.stringify({ ...node.marker, u: 0, y: 0, handle: 0 });
      node.marker = marker;
      if (before !== JSON.stringify({ ...marker, u: 0, y: 0, handle: 0 })) {
        node.replaceChildren(svg("circle", { class: "facreloc-halo", r: marker.radius + 2 }), ...face(marker));
      }
      set(node, {
        "aria-label": name, "aria-valuetext": value, "aria-valuemin": 0,
        "aria-valuemax": view.cells, "aria-valuenow": Math.round(marker.u * view.cells),
      });
      place(node);
    }
    for (const key of gone) {
      handles.get(key).remove();
      handles.delete(key);
    }
  }

  function draw() {
    for (const [name, value] of Object.entries({ ...view.colours, black: "#000", white: "#fff" })) {
      if (!THEMED.includes(name)) el.style.setProperty(`--${name}`, value);
    }
    picture.style.height = `${view.height}px`;
    const [left, span] = [xOf(0), length()];
    const at = (u, dx) => left + u * span + dx;
    still.replaceChildren(
      ...view.lines.map((l) => stroke(l.points.map(([u, y]) => [at(u, l.dx), y]), l.colour, l.width, l.dashes)),
      ...view.markers.filter((m) => !m.handle)
        .map((m) => svg("g", { transform: `translate(${at(m.u, m.dx)},${m.y})` }, ...face(m))),
      ...view.labels.map((t) => words(at(t.u, t.dx), t.y, t.text, t.colour, t.size, t.anchor)),
    );
    drawHandles(view.markers.filter((m) => m.handle));
    legend.replaceChildren(...view.legend.map(legendKey));
    table.replaceChildren(...tableRows(view));
    note.textContent = view.note;
    error.textContent = view.error && `${view.error}. The last good instance stays.`;
    el.dataset.version = view.version;
    el.setAttribute("aria-busy", awaited !== null);
  }

  function update() {
    const next = model.get("view");
    if (next.version < view.version) return;
    view = next;
    if (view.answered === awaited) awaited = null;
    report();
    draw();
  }

  const resizes = new ResizeObserver(() => requestAnimationFrame(draw));
  resizes.observe(el);
  model.on("change:view", update);
  draw();
  return () => {
    resizes.disconnect();
    model.off("change:view", update);
  };
}

export default { render };
