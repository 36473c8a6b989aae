// Hosts the boards in the book. Each board gets HTML controls and a canvas, and they all share the
// page's one worker. This script needs canvas.js, controls.js and address.js. It runs before the page's
// body is read, so that each board has its final size from the start.

const LOADING = "Loading Python…";
const WAITING = "Loading Python. Your move will be answered when Python is ready.";
const WORKING = "Working. The dimmed numbers are out of date.";
const NOT_OPENED = " The picture shows the usual instance, not the one in the page's address.";
const FROM_A_FILE = "This is a still picture, because browsers do not run the boards from a file. "
  + "Serve the book with “make serve”, and open the address that the command prints.";
const NOT_LOADED = "This is a still picture, because Python could not be loaded. "
  + "Check your connection, or try a newer browser, and reload the page.";
const OUTDATED = "This is a still picture, because the book has a new edition. Reload the page. "
  + "If that does not help, hold Shift as you reload.";
const broken = (cause) => `This is a still picture, because this board has failed (${cause}). Reload the page to start it again.`;

function restoring() {
  const what = shownSheet === OWN ? "Your work on this board" : "The board in your link";
  return phase === "loading" ? `Loading Python. ${what} will open when Python is ready.` : `${what} is opening…`;
}

const boards = [];
const receivers = []; // the function that takes the worker's replies, for each board that Python has
let phase = "loading"; // then "live" or "still"
let reason = ""; // why the boards are still pictures

function enter(next, why = "") {
  [phase, reason] = [next, why];
  for (const board of boards) board.showPhase();
}

function startWorker() {
  if (location.protocol === "file:") return enter("still", FROM_A_FILE);
  const fail = (cause) => (console.error(cause), enter("still", NOT_LOADED));
  try {
    const worker = new Worker(new URL(`worker.js?v=${EDITION}`, document.currentScript.src), { type: "module", name: navigator.maxTouchPoints });
    worker.onerror = fail;
    worker.onmessage = ({ data }) => {
      if (data.failed) fail(data.failed);
      else if (data.ready) data.ready === EDITION ? enter("live") : enter("still", OUTDATED);
      else receivers[data.number]?.(data);
    };
    return worker;
  } catch (error) {
    return fail(error);
  }
}
const worker = startWorker();

// A warning stands above the board, because a link opens the page there.
const warn = (root, words) => root.prepend(html("p", { role: "alert", class: "facreloc-warning facreloc-tools" }, words));
const removeWarnings = (root) => root.querySelectorAll(".facreloc-warning").forEach((node) => node.remove());

// Each board's HTML calls this: see board_html in book/outputs.py.
window.startBoard = (root) => {
  const { name, edition } = root.dataset;
  let failure = edition === EDITION ? "" : OUTDATED; // why this board is a still picture, if the others are not
  let live = null, canvas = null;
  const cover = html("p", { role: "status", class: "facreloc-opening" }); // hides the board until its link is open
  let busy = false; // whether Python has yet to answer a message
  const waiting = []; // functions to call when it has answered them all

  function stopWaiting() {
    busy = false;
    waiting.splice(0).forEach((done) => done());
  }

  function showPhase() {
    root.dataset.phase = failure ? "still" : phase;
    canvas?.say(phase === "loading" ? LOADING : "");
    cover.textContent = restoring();
    if (root.dataset.phase !== "still") return;
    root.querySelector(".facreloc-fallback p").textContent = (phase === "still" ? reason : failure) + (shownEntry(name).link ? NOT_OPENED : "");
    live?.remove();
    stopWaiting();
  }
  if (failure) return boards.push({ root, name, showPhase }), showPhase();

  const usual = JSON.parse(root.querySelector("script").textContent); // the view before any change
  const controls = new Map(usual.controls.filter(({ plays }) => !plays)
    .map((control) => [control.name, controlFor(control, (message) => canvas.send(message))]));
  const showControls = (view) => view.controls.forEach((control) => controls.get(control.name)?.show(control));
  let number = null; // Python's number for this board
  let followed = null; // the id of the sheet that the board shows
  let wanted = null; // the board's link on that sheet, which may be written by hand, or damaged
  let shown = null; // the board's link as Python last wrote it

  function receive(data) {
    if (data.broken) return (failure ||= broken(data.broken)), showPhase();
    const { view } = JSON.parse(data.reply);
    if (view.unopened) warn(root, `${view.unopened}. The board shows its usual instance instead.`);
    showControls(view);
    canvas.update(view);
  }

  // The canvas calls this when Python has answered every message.
  function rested({ link, aside }) {
    if (!cover.isConnected && link !== shown) {
      removeWarnings(root);
      wanted = link;
      keepChange({ name, link, aside }, usual.link);
    }
    shown = link;
    cover.remove();
    stopWaiting();
  }

  // Python makes a new board for each new number. So nothing of the sheet that was shown before
  // remains: neither its Undo steps, nor the record of a hint, nor a reply that is still on its way.
  function restart() {
    if (canvas) canvas.close(), live.remove(), (receivers[number] = null);
    [number, shown] = [receivers.push(receive) - 1, usual.link];
    removeWarnings(root);
    stopWaiting();
    const el = html("div"), nodes = [...controls.values()].map(({ node }) => node);
    live = html("div", { class: "facreloc-live" }, html("div", { class: "facreloc-controls facreloc-tools" }, ...nodes), el);
    root.append(live);
    showControls(usual);
    canvas = mount(el, usual, {
      post: (message) => ((busy = true), worker?.postMessage({ number, board: root.dataset.board, message })),
      waiting: () => (phase === "loading" ? WAITING : WORKING),
      rested,
      copies: { "Copy link": ({ link }) => addressOfAll(name, link) },
    });
  }

  function followSheet() {
    const { link = usual.link, aside } = shownEntry(name);
    if (followed === shownSheet && wanted === link) return;
    [followed, wanted] = [shownSheet, link];
    restart();
    if (aside || link !== usual.link) {
      live.append(cover);
      if (aside) canvas.send({ link: aside }); // sent first, so that it becomes "your own instance"
      canvas.send({ link });
    }
    showPhase();
  }

  // Waits until Python has answered every move. Then returns the board's link, if the board is changed.
  async function changedLink() {
    if (busy && root.dataset.phase !== "still") await new Promise((done) => waiting.push(done));
    return root.dataset.phase === "still" ? shownEntry(name).link : shown !== usual.link && shown;
  }

  boards.push({ root, name, usualLink: usual.link, showPhase, followSheet, changedLink });
  followSheet();
};

// An address that opens at one board, and also holds every other board that has been changed.
async function addressOfAll(first, link) {
  const others = boards.filter(({ name }) => name !== first);
  const named = await Promise.all(others.map(async ({ name, changedLink }) => [name, await changedLink?.()]));
  return addressOf([[first, link], ...named.filter(([, link]) => link)]);
}
