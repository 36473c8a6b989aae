// Draws the view that Python sends, and reports drags as grid points. It follows shapes.js.

const PATIENCE = 300; // milliseconds without an answer before the board says that it waits
const WAITING = "Waiting for the kernel. The dimmed numbers are out of date.";
const LOST = "This board has lost its kernel. Choose Run ▸ Run All Cells to wake it.";
const OFFLINE = "This board cannot reach its kernel. Is JupyterLab still running?";
const NO_SHORTCUTS = "data-lm-suppress-shortcuts";

// Calls back with words for the trouble, or with "" when it has passed. Returns how to stop.
function watchKernel(model, tell) {
  const kernel = model.widget_manager?.kernel; // JupyterLab and Notebook have one
  let lost = false;
  const lose = () => ((lost = true), check());
  function check() {
    lost ||= kernel?.isDisposed || /restarting|dead/.test(kernel?.status);
    tell(lost ? LOST : kernel && kernel.connectionStatus !== "connected" ? OFFLINE : "");
  }
  const signals = [kernel?.statusChanged, kernel?.connectionStatusChanged, kernel?.disposed];
  for (const signal of signals) signal?.connect(check);
  model.on("comm:close", lose);
  return () => {
    for (const signal of signals) signal?.disconnect(check);
    model.off("comm:close", lose);
  };
}

function render({ model, el }) {
  const still = svg("g", { "aria-hidden": true, class: "facreloc-result" });
  const movable = svg("g");
  const picture = svg("svg", { role: "group", "aria-label": "The instance, a line for each stage" }, still, movable);
  const legend = html("div", { class: "facreloc-legend" });
  const table = html("table", { class: "facreloc-result" });
  const checks = html("ul", { "aria-live": "polite" }); // the bars, for a screen reader
  const note = html("p", { role: "status", class: "facreloc-result" });
  const error = html("p", { role: "alert" });
  const banner = html("div", { class: "facreloc-banner", "aria-live": "polite" });
  const letter = html("span", { class: "facreloc-letter" }); // as wide as the notebook's text is high
  set(el, { tabindex: -1 }).classList.add("facreloc-canvas");
  el.append(picture, legend, table, checks, note, error, banner, letter);

  const handles = new Map(); // kept between views, so that focus and touches survive a redraw
  let view = model.get("view");
  let drag = null; // { node, pointer, offset, cell, sent, epoch, gesture }
  let awaited = null; // the token of the last message, until Python answers it
  let pressed = null; // the button that the reader is waiting on
  let overdue = false, timer = null, trouble = "";
  let zoom = 1, width = 1; // screen pixels in one of the scene's, and the scene's width

  const board = () => el.closest(".facreloc-board") ?? el;
  const length = () => Math.max(width - view.margins[0] - view.margins[1], 1);
  const xOf = (u) => view.margins[0] + u * length();

  function place(node) {
    const { u, y, dx } = node.marker;
    const held = drag?.node === node && drag.cell !== null;
    set(node, { transform: `translate(${xOf(held ? drag.cell / view.cells : u) + dx},${y})` });
  }

  function showWaiting() {
    const text = trouble || (overdue ? WAITING : "");
    if (banner.textContent !== text) banner.textContent = text;
    const y = el.contains(document.activeElement) && document.activeElement.marker?.y;
    banner.style.top = `${(y ? (y > 70 ? y - 60 : y + 20) : 0) * zoom}px`; // where the reader looks
    el.classList.toggle("facreloc-stale", Boolean(text));
    el.setAttribute("aria-busy", awaited !== null);
  }

  function send(message) {
    if (trouble) return;
    awaited = Math.random();
    timer ??= setTimeout(() => ((overdue = true), showWaiting()), PATIENCE);
    showWaiting();
    model.send({ ...message, token: awaited });
  }

  // While a message is under way, only the latest position waits its turn; a release always goes.
  function report(released = false) {
    if (!drag || drag.cell === drag.sent || (awaited !== null && !released)) return;
    const { node, cell, epoch, gesture } = drag;
    drag.sent = cell;
    send({ ...node.marker.handle, cell, epoch, gesture });
  }

  function newHandle({ kind, stage, index }) {
    const node = svg("g", { role: "slider", tabindex: 0, "data-stage": stage + 1, [`data-${kind}`]: index + 1 });
    node.addEventListener("pointerdown", (event) => {
      if (drag || event.button) return;
      event.preventDefault();
      node.focus({ preventScroll: true });
      if (trouble) return showWaiting();
      const offset = event.clientX / zoom - xOf(node.marker.u);
      drag = { node, pointer: event.pointerId, offset, cell: null, sent: null, epoch: view.epoch, gesture: Math.random() };
      picture.setPointerCapture(event.pointerId);
    });
    node.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
    node.addEventListener("keydown", (event) => {
      const by = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, Home: -view.cells, End: view.cells }[event.key];
      if (by === undefined) return;
      event.preventDefault();
      event.stopPropagation();
      send({ ...node.marker.handle, epoch: view.epoch, by });
    });
    movable.append(node);
    return node;
  }

  picture.addEventListener("pointermove", (event) => {
    if (event.pointerId !== drag?.pointer) return;
    const x = event.clientX / zoom - drag.offset;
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

  // The buttons and menus are other widgets, which sit beside the canvas in the board.
  const listening = new AbortController();
  const onBoard = (type, listener, capture = false) =>
    window.addEventListener(type, (event) => board().contains(event.target) && listener(event), { capture, signal: listening.signal });
  onBoard("keydown", (event) => {
    const press = { z: event.shiftKey ? "Redo" : "Undo", y: "Redo" }[event.key.toLowerCase()];
    const chord = event.ctrlKey || event.metaKey;
    // Jupyter keeps its keys for saving and running, but a plain x must not cut the cell.
    const jupyters = chord ? !press : event.shiftKey && event.key === "Enter";
    el.removeAttribute(NO_SHORTCUTS); // left there, it would hold for every dot too
    event.target.toggleAttribute(NO_SHORTCUTS, !jupyters);
    if (!chord || !press) return;
    event.preventDefault();
    send({ press });
  }, true);
  onBoard("change", () => send({}));
  onBoard("click", (event) => (pressed = event.target.closest("button")) && send({}));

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
        const halo = svg("circle", { class: "facreloc-halo", r: marker.radius + (kind === "agent" ? 2 : 4) });
        node.replaceChildren(halo, ...face(marker, view.outlines));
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

  // The board grows with the text and, more gently, with its space; its labels need 540 pixels.
  function measure() {
    const space = el.clientWidth || 700;
    const wanted = ((letter.offsetWidth || 14) / 14) * Math.min(Math.max(Math.sqrt(space / 700), 1), 1.5);
    zoom = Math.min(wanted, space / 540);
    width = space / zoom;
    for (const node of [el, board()]) node.style.setProperty("--facreloc-zoom", Math.max(zoom, 1));
    set(picture, { viewBox: `0 0 ${width} ${view.height}`, height: view.height * zoom });
  }

  function draw() {
    for (const [name, value] of Object.entries({ ...view.colours, white: "#fff" })) {
      if (!THEMED.includes(name)) el.style.setProperty(`--${name}`, value);
    }
    measure();
    const at = (u, dx) => xOf(u) + dx;
    still.replaceChildren(
      ...view.lines.map((l) => stroke(l.points.map(([u, y]) => [at(u, l.dx), y]), l.colour, l.width, l.dashes, l.blunt)),
      ...view.markers.filter((m) => !m.handle)
        .map((m) => svg("g", { transform: `translate(${at(m.u, m.dx)},${m.y})` }, ...face(m, view.outlines))),
      ...view.labels.map((t) => words(at(t.u, t.dx), t.y, t.text, t.colour, t.size, t.anchor)),
    );
    drawHandles(view.markers.filter((m) => m.handle));
    legend.replaceChildren(...view.legend.map((key) => legendKey(key, view.outlines)));
    table.replaceChildren(...tableRows(view));
    checks.replaceChildren(...view.checks.map(({ text, holds }) => html("li", { "data-holds": holds }, text)));
    note.textContent = view.note;
    error.textContent = view.error && `${view.error}. The last good instance stays.`;
    el.dataset.version = view.version;
    showWaiting();
  }

  function update() {
    const next = model.get("view");
    if (next.version < view.version) return;
    view = next;
    if (view.answered === awaited) {
      clearTimeout(timer);
      // A button that has just been disabled loses the focus, and with it the keys for undo and redo.
      if (pressed?.disabled && document.activeElement.contains(pressed)) el.focus({ preventScroll: true });
      [awaited, timer, overdue, pressed] = [null, null, false, null];
    }
    report();
    draw();
  }

  const unwatch = watchKernel(model, (words) => {
    const recovered = trouble && !words;
    trouble = words;
    recovered ? send({}) : showWaiting();
  });
  const resizes = new ResizeObserver(() => requestAnimationFrame(draw));
  resizes.observe(el);
  resizes.observe(letter);
  model.on("change:view", update);
  draw();
  return () => {
    unwatch();
    listening.abort();
    resizes.disconnect();
    model.off("change:view", update);
  };
}

export default { render };
