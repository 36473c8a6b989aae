// Draws the view that Python sends, and reports drags as grid points. It is loaded after tools.js.
// Both hosts use it: notebook.js in this folder, and the book's own script.
// A handle is a marker that can be dragged.

const PATIENCE = 300; // milliseconds without an answer before the board says that it waits
const SIDE_BY_SIDE = 800; // the least width at which the bars stand beside the diagram
const TALLEST = 610; // the greatest height of a board with its controls, before any zoom
const FINGER = 24; // a touch this many screen pixels from a handle's centre still takes the handle
const AROUND = 125; // the part of the window's height that menus and toolbars take

// Draws a board in the element el. The host provides:
//   post(message)  sends a message to Python;
//   waiting()      returns the text to show while an answer is slow to come;
//   rested(view)   (optional) is called when every message has been answered;
//   copies         (optional) adds buttons that copy a text: see tools.js.
function mount(el, view, host) {
  const title = html("div", { class: "facreloc-title" });
  const still = svg("g", { "aria-hidden": true, class: "facreloc-result facreloc-still" });
  const movable = svg("g");
  // Drawn under the dots, so that their numbers stay visible.
  const litLines = svg("g", { "aria-hidden": true, class: "facreloc-lit" });
  const litLabels = svg("g", { "aria-hidden": true, "pointer-events": "none" });
  const picture = svg("svg", { role: "group", "aria-label": "The instance, with a line for each stage" }, litLines, still, movable, litLabels);
  const diagram = html("div", {}, title, picture);
  const barShapes = svg("g", { "aria-hidden": true, "pointer-events": "none" });
  const barTargets = svg("g");
  const bars = svg("svg", { role: "group", "aria-label": "The sums", class: "facreloc-result" }, barTargets, barShapes);
  const note = html("p", { role: "status", class: "facreloc-result" });
  const table = html("table", { class: "facreloc-result" });
  const legend = html("div", { class: "facreloc-legend" });
  const spoken = html("ul", { "aria-live": "polite" }); // the placements and verdicts, for a screen reader
  const error = html("p", { role: "alert" });
  const play = html("button", { type: "button", class: "facreloc-tools facreloc-play" });
  const tools = toolsFor(ask, host.copies);
  const panel = html("div", { class: "facreloc-panel" }, error, play, note, bars, table, legend);
  const banner = html("div", { class: "facreloc-banner", "aria-live": "polite" });
  // An element for measuring the notebook's font size, which equals its width.
  const letter = html("span", { class: "facreloc-letter" });
  set(el, { tabindex: -1 }).classList.add("facreloc-canvas");
  el.append(diagram, panel, tools.node, spoken, banner, letter);

  const handles = new Map(); // kept between views, so that focus and touches survive a redraw
  let drag = null; // { node, from, pointer, offset, missedAt, cell, sent, epoch, gesture }
  let awaited = null; // the token of the last message, until Python answers it
  const asked = new Map(); // for each token, the function to call with its answer
  let pressed = null; // the button whose press Python has not answered yet
  let overdue = false, timer = null, trouble = "";
  // Screen pixels per pixel of the scene, and the widths of the diagram and the bars.
  let zoom = 1, width = 1, panelWidth = 1;

  const board = () => el.closest(".facreloc-board") ?? el;
  const along = ({ margins: [left, right] }, whole) => (u) => left + u * Math.max(whole - left - right, 1);
  const xOf = (u) => along(view, width)(u);

  // Messages.

  function showWaiting() {
    const text = trouble || (overdue ? host.waiting() : "");
    if (banner.textContent !== text) banner.textContent = text;
    const y = el.contains(document.activeElement) && document.activeElement.marker?.y;
    banner.style.top = `${(y ? (y > 70 ? y - 60 : y + 40) : 0) * zoom}px`; // near the marker that has the focus
    el.classList.toggle("facreloc-stale", Boolean(text));
    el.setAttribute("aria-busy", awaited !== null);
  }

  function send(message) {
    if (trouble) return;
    awaited = Math.random();
    timer ??= setTimeout(() => ((overdue = true), showWaiting()), PATIENCE);
    showWaiting();
    host.post({ ...message, token: awaited });
  }

  // Sends a message, and calls `then` with the answer. With no message, calls `then` as soon as the view is
  // up to date.
  // If Python cannot be reached, `otherwise` is called with the last view instead.
  function ask(message, then, otherwise) {
    if (!message && (awaited === null || trouble)) return then(view);
    if (trouble) return otherwise ? otherwise(view) : tools.say(`That needs Python. ${trouble}`);
    send(message);
    asked.set(awaited, then);
  }

  const rest = () => awaited === null && !drag && host.rested?.(view);

  // While an answer is awaited, only the latest position is kept, to be sent next. A release is always sent.
  function report(released = false) {
    if (!drag || drag.cell === drag.sent || (awaited !== null && !released)) return;
    const { node, cell, epoch, gesture } = drag;
    drag.sent = cell;
    send({ ...node.marker.handle, cell, epoch, gesture });
  }

  // Dragging, and keys.

  function place(node) {
    const { u, y, dx } = node.marker;
    if (awaited === null && drag?.node !== node) node.cell = null; // the position from Python is up to date
    set(node, { transform: `translate(${xOf(node.cell == null ? u : node.cell / view.cells) + dx},${y})` });
  }

  function newHandle({ kind, stage, index }) {
    const node = svg("g", { role: "slider", tabindex: 0, "data-stage": stage + 1, [`data-${kind}`]: index + 1 });
    node.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
    node.addEventListener("keydown", (event) => {
      const by = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, Home: -view.cells, End: view.cells }[event.key];
      if (by === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      event.stopPropagation();
      send({ ...node.marker.handle, epoch: view.epoch, by });
    });
    return node;
  }

  // The agents' rows are closer together than a finger is wide, so a touch takes the nearest handle.
  function handleNear({ clientX, clientY }) {
    let nearest = null, least = Infinity;
    for (const node of handles.values()) {
      const { x, y, width, height } = node.getBoundingClientRect();
      const dx = Math.abs(clientX - x - width / 2), dy = Math.abs(clientY - y - height / 2);
      if (Math.max(dx, dy) <= FINGER && Math.hypot(dx, dy) < least) [nearest, least] = [node, Math.hypot(dx, dy)];
    }
    return nearest;
  }

  picture.addEventListener("pointerdown", (event) => {
    const hit = event.target.closest("[role=slider]");
    const node = hit ?? (event.pointerType === "touch" ? handleNear(event) : null);
    if (!node || drag || event.button) return;
    event.preventDefault();
    node.focus({ preventScroll: true });
    if (trouble) return showWaiting();
    const from = node.cell == null ? node.marker.u : node.cell / view.cells;
    const offset = event.clientX / zoom - xOf(from);
    const missedAt = hit ? null : event.clientY;
    drag = { node, from, pointer: event.pointerId, offset, missedAt, cell: null, sent: null, epoch: view.epoch, gesture: Math.random() };
    el.style.height = getComputedStyle(el).height; // keep the height, even if the note or the bars change
    picture.setPointerCapture(event.pointerId);
  });
  picture.addEventListener("pointermove", (event) => {
    if (event.pointerId !== drag?.pointer) return;
    const x = event.clientX / zoom - drag.offset;
    // If the touch began beside the handle, a mostly vertical movement scrolls the page and is not a drag.
    const slack = drag.missedAt === null ? 3 : Math.max(8, Math.abs(event.clientY - drag.missedAt) / zoom);
    if (drag.cell === null && Math.abs(x - xOf(drag.from)) < slack) return; // so far it is only a click
    const cell = Math.round(((x - xOf(0)) / (xOf(1) - xOf(0))) * view.cells);
    drag.node.cell = drag.cell = Math.min(Math.max(cell, 0), view.cells);
    place(drag.node);
    report();
  });
  picture.addEventListener("lostpointercapture", (event) => {
    if (event.target !== picture || event.pointerId !== drag?.pointer) return;
    report(true);
    const { node } = drag;
    drag = null;
    el.style.height = "";
    place(node);
    rest();
  });
  play.onclick = (event) => event.detail < 2 && send({ press: play.name });

  // The buttons and menus belong to the host. They are inside the board, but outside the canvas.
  const listening = new AbortController();
  const onBoard = (type, listener, capture = false) =>
    window.addEventListener(type, (event) => board().contains(event.target) && listener(event), { capture, signal: listening.signal });
  const undoKey = (event) =>
    (event.ctrlKey || event.metaKey) && { z: event.shiftKey ? "Redo" : "Undo", y: "Redo" }[event.key.toLowerCase()];
  onBoard("keydown", (event) => {
    if (!undoKey(event) || event.target.matches("textarea")) return;
    event.preventDefault();
    send({ press: undoKey(event) });
  }, true);
  onBoard("click", (event) => (pressed = event.target.closest("button")), true);

  // Drawing.

  function drawHandles() {
    const gone = new Set(handles.keys());
    // The nodes are ordered from the top down, for Tab. None is ever moved, because it would lose the focus.
    let below = null;
    for (const marker of view.markers.filter((m) => m.handle).sort((p, q) => q.y - p.y)) {
      const { kind, stage, index, name, value } = marker.handle;
      const key = [kind, stage, index].join();
      if (!gone.delete(key)) handles.set(key, movable.insertBefore(newHandle(marker.handle), below));
      const node = (below = handles.get(key));
      const before = JSON.stringify({ ...node.marker, u: 0, y: 0, handle: 0 });
      node.marker = marker;
      if (before !== JSON.stringify({ ...marker, u: 0, y: 0, handle: 0 })) {
        node.replaceChildren(...grip(marker.radius), ...face(marker, view.style.outlines));
      }
      set(node, {
        "aria-label": name, "aria-valuetext": value, "aria-valuemin": 0,
        "aria-valuemax": view.cells, "aria-valuenow": Math.round(marker.u * view.cells),
      });
      place(node);
    }
    for (const key of gone) {
      if (handles.get(key) === document.activeElement) el.focus({ preventScroll: true });
      handles.get(key).remove();
      handles.delete(key);
    }
  }

  // Highlights the lengths of the bar under the pointer, or else of the bar with the focus. A class is used
  // instead of :hover, because :hover remains after a tap.
  function drawLight() {
    const target = barTargets.querySelector(".facreloc-hover") ?? barTargets.querySelector(":focus");
    const bar = view.panel.bars[[...barTargets.children].indexOf(target)];
    const only = (part) => (bar ? drawn({ lines: [], labels: [], markers: [], [part]: bar.lit[part] }, xOf) : []);
    litLines.replaceChildren(...only("lines"));
    litLabels.replaceChildren(...only("labels"));
    el.classList.toggle("facreloc-pointed", Boolean(bar));
  }
  barTargets.addEventListener("pointerover", ({ target }) => target.classList.add("facreloc-hover"));
  barTargets.addEventListener("pointerout", ({ target }) => target.classList.remove("facreloc-hover"));
  for (const type of ["pointerover", "pointerout", "focusin", "focusout"]) {
    el.addEventListener(type, () => requestAnimationFrame(drawLight));
  }

  function drawBars() {
    const wanted = view.panel.bars;
    while (barTargets.children.length > wanted.length) barTargets.lastChild.remove();
    wanted.forEach(({ top, bottom, text }, i) => {
      const target = barTargets.children[i] ?? barTargets.appendChild(svg("rect", { role: "img", tabindex: 0, rx: 4 }));
      set(target, { "data-bar": i + 1, "aria-label": text, x: 1, y: top + 1, width: panelWidth - 2, height: bottom - top });
    });
    barShapes.replaceChildren(...drawn(view.panel, along(view.panel, panelWidth), view.style.outlines));
  }

  function drawLegend() {
    const hints = [];
    if (handles.size) hints.push(keyed("can be dragged", 17, ...grip(5)));
    if (view.panel.bars.length) hints.push(html("span", {}, "Point at a bar to highlight its lengths."));
    const keys = view.legend.map((key) => legendKey(key, view.style.outlines));
    legend.replaceChildren(...keys, html("div", { class: "facreloc-hints" }, ...hints));
  }

  // The board grows with the font size and, more slowly, with its width, but never beyond the window.
  function measure() {
    const space = el.clientWidth || 700;
    const wanted = ((letter.offsetWidth || 14) / 14) * Math.min(Math.max(Math.sqrt(space / 940), 1), 1.35);
    const most = Math.min((innerHeight - AROUND) / TALLEST, space / SIDE_BY_SIDE);
    zoom = Math.min(Math.max(Math.min(wanted, most), 1), space / 340);
    const wide = space / zoom >= SIDE_BY_SIDE - 1;
    panelWidth = wide ? view.style.panel : Math.min(space / zoom, 1.4 * view.style.panel);
    width = space / zoom - (wide ? panelWidth + 10 : 0);
    el.classList.toggle("facreloc-wide", wide);
    for (const node of [el, board()]) node.style.setProperty("--facreloc-zoom", zoom);
    panel.style.width = `${panelWidth * zoom}px`;
    set(picture, { viewBox: `0 0 ${width} ${view.height}`, height: view.height * zoom });
    set(bars, { viewBox: `0 0 ${panelWidth} ${view.panel.height}`, height: view.panel.height * zoom });
  }

  function draw() {
    for (const [name, value] of Object.entries({ ...view.style.colours, white: "#fff" })) {
      if (!THEMED.includes(name)) el.style.setProperty(`--${name}`, value);
    }
    measure();
    title.textContent = view.title;
    still.replaceChildren(...drawn(view, xOf, view.style.outlines));
    drawHandles();
    drawBars();
    drawLight();
    drawLegend();
    table.replaceChildren(...tableRows(view));
    const checks = view.panel.checks.map(({ text, holds }) => html("li", { "data-holds": holds }, text));
    spoken.replaceChildren(...view.paths.map((text) => html("li", {}, text)), ...checks);
    const { name = "", label = "", enabled } = view.controls.find(({ plays }) => plays) ?? {};
    Object.assign(play, { name, textContent: label, hidden: !name, disabled: !enabled });
    tools.show(view);
    note.textContent = view.note && view.prompt ? `${view.note} ` : view.note;
    if (view.prompt) note.append(html("span", { class: "facreloc-prompt" }, view.prompt));
    if ("solved" in view) note.dataset.solved = view.solved; // a puzzle's verdict
    error.textContent = view.error && `${view.error}. The board has not changed.`;
    el.dataset.version = view.version;
    showWaiting();
  }

  const redraw = () => requestAnimationFrame(draw);
  const resizes = new ResizeObserver(redraw);
  resizes.observe(el);
  resizes.observe(letter);
  window.addEventListener("resize", redraw, { signal: listening.signal });
  draw();

  return {
    send,
    onBoard,
    undoKey,
    say: tools.say,
    update(next) {
      if (next.version < view.version) return;
      view = next;
      if (view.answered === awaited) {
        clearTimeout(timer);
        [awaited, timer, overdue] = [null, null, false];
      }
      report();
      draw();
      // A button that has just been disabled loses the focus, and with it the keys for undo and redo.
      if (pressed?.disabled && document.activeElement.contains(pressed)) el.focus({ preventScroll: true });
      if (awaited === null) pressed = null;
      asked.get(view.answered)?.(view);
      asked.delete(view.answered);
      rest();
    },
    // Shows why the board cannot work. An empty string means that it works again.
    tell(words) {
      const recovered = trouble && !words;
      trouble = words;
      recovered ? send({}) : showWaiting();
    },
    close() {
      listening.abort();
      resizes.disconnect();
    },
  };
}
