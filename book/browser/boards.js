// A board's host in the book: HTML controls and a canvas, joined to the page's one worker.
// It follows canvas.js and address.js, and runs before the page's body, so that nothing jumps.

const LOADING = "Loading Python…";
const WAITING = "Loading Python. Your move will be answered once it is here.";
const OPENING = "Opening the board in your link…";
const OPENING_LATER = "Loading Python. The board in your link will open once it is here.";
const NOT_OPENED = " It shows the usual board, not the one in your link.";
const WORKING = "Working. The dimmed numbers are out of date.";
const FROM_A_FILE = "This is a still picture, because a browser will not run the boards from a file. "
  + "Serve the book with “make serve”, and open the address that it prints.";
const NOT_LOADED = "This is a still picture, because Python could not be loaded. "
  + "Check your connection, or try a newer browser, and reload the page.";
const OUTDATED = "This is a still picture, because the book has a new edition. Reload the page. "
  + "If that does not help, hold Shift as you reload.";
const broken = (cause) => `This is a still picture, because this board has failed (${cause}). Reload the page to start it again.`;

const boards = [];
let phase = "loading"; // then "live", or "still"
let reason = ""; // why the boards are stills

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
      else boards[data.number].receive(data);
    };
    return worker;
  } catch (error) {
    return fail(error);
  }
}
const worker = startWorker();

// An element for a control (see facreloc/boards/logic/controls.py), and how to bring it up to date.
function controlFor({ kind, name, label, tooltip }, send) {
  if (kind === "button") {
    const node = html("button", { type: "button", ...(tooltip && { title: tooltip }) }, label);
    node.onclick = () => send({ press: name });
    return { node, show: ({ enabled }) => (node.disabled = !enabled) };
  }
  if (kind === "box") {
    const box = html("input", { type: "checkbox", autocomplete: "off" });
    box.onchange = () => send({ press: name, value: box.checked });
    return { node: html("label", {}, box, label), show: ({ value }) => (box.checked = value) };
  }
  const menu = html("select", { autocomplete: "off" }); // or, after Back, the browser would put an old choice in it
  menu.onchange = () => send({ press: name, value: menu.selectedIndex });
  function show({ options, value }) {
    if (options.join() !== [...menu.options].map((option) => option.text).join()) {
      menu.replaceChildren(...options.map((words) => new Option(words)));
    }
    menu.selectedIndex = value ?? -1;
  }
  return { node: html("label", {}, label, menu), show };
}

// Above the board, where its link opens.
const warn = (root, words) => root.prepend(html("p", { role: "alert", class: "facreloc-warning facreloc-tools" }, words));
const unwarn = (root) => root.querySelectorAll(".facreloc-warning").forEach((node) => node.remove());

window.wakeBoard = (root) => {
  const number = boards.length, { name, edition } = root.dataset;
  let failure = edition === EDITION ? "" : OUTDATED; // why this board alone is a still
  let awake = null, canvas = null;
  const veil = html("p", { role: "status", class: "facreloc-opening" }); // in place of a board that a link will replace
  function showPhase() {
    root.dataset.phase = failure ? "still" : phase;
    canvas?.say(phase === "loading" ? LOADING : "");
    veil.textContent = phase === "loading" ? OPENING_LATER : OPENING;
    if (root.dataset.phase !== "still") return;
    root.querySelector(".facreloc-asleep p").textContent = (phase === "still" ? reason : failure) + (linkOf(name) ? NOT_OPENED : "");
    awake?.remove();
    wakeWaiting();
  }
  let busy = false; // with messages that Python has not answered
  const waiting = [], wakeWaiting = () => waiting.splice(0).forEach((done) => done());
  if (failure) return boards.push({ root, name, showPhase }), showPhase();

  const usual = JSON.parse(root.querySelector("script").textContent);
  const controls = new Map(usual.controls.filter(({ plays }) => !plays)
    .map((control) => [control.name, controlFor(control, (message) => canvas.send(message))]));
  const showControls = (view) => view.controls.forEach((control) => controls.get(control.name)?.show(control));
  let shown = usual.link; // what Python last said of the board
  let wanted = usual.link; // what the address has for it, which may be written by hand, or damaged
  let refused = false;
  function receive(data) {
    if (data.broken) return (failure ||= broken(data.broken)), showPhase();
    const { view } = JSON.parse(data.reply);
    if (view.unopened) warn(root, `${view.unopened}. The board stays as it was.`), (refused = true);
    showControls(view);
    canvas.update(view);
  }
  function open(link = linkOf(name) ?? usual.link) {
    if (link === wanted) return;
    [wanted, refused] = [link, false];
    unwarn(root);
    awake.append(veil);
    canvas.send({ link });
  }
  function record(link) {
    wanted = link;
    keep(name, link === usual.link ? undefined : link);
  }
  function rested({ link, aside }) {
    keepAside(name, aside);
    if (!veil.isConnected && link !== shown) {
      unwarn(root);
      record(link);
    } else if (veil.isConnected && refused && link !== usual.link) {
      // A damaged link may stay in the address, to be mended, but not in place of her board.
      withdraw(name);
      record(link);
    }
    [shown, busy] = [link, false];
    veil.remove();
    wakeWaiting();
  }
  // The board's link, if she has changed it, once Python has answered all that she did.
  async function changed() {
    if (busy && root.dataset.phase !== "still") await new Promise((done) => waiting.push(done));
    return root.dataset.phase === "still" ? linkOf(name) : shown !== usual.link && shown;
  }
  const el = html("div"), nodes = [...controls.values()].map(({ node }) => node);
  awake = html("div", { class: "facreloc-awake" }, html("div", { class: "facreloc-controls facreloc-tools" }, ...nodes), el);
  root.append(awake);
  showControls(usual);
  canvas = mount(el, usual, {
    post: (message) => ((busy = true), worker?.postMessage({ number, board: root.dataset.board, message })),
    waiting: () => (phase === "loading" ? WAITING : WORKING),
    rested,
    copies: { "Copy link": ({ link }) => addressOfAll(name, link) },
  });
  boards.push({ root, name, showPhase, receive, open, changed });
  showPhase();
  if (asides[name]) open(asides[name]); // first, so that her preset puts it aside again
  open();
};

// An address that opens at one board, and has every other that she has changed.
async function addressOfAll(first, link) {
  const others = boards.filter(({ name }) => name !== first);
  const named = await Promise.all(others.map(async ({ name, changed }) => [name, await changed?.()]));
  return addressOf([[first, link], ...named.filter(([, link]) => link)]);
}

// Go where the address says, unless the reader has been here: then the browser knows her place.
function arrive({ named, torn, visited }) {
  if (visited || !boards.length || !(named.length || torn)) return;
  const boardOf = (name) => boards.find((board) => board.name === name)?.root;
  const moved = new Map(window.MOVED?.boards);
  // What does not begin as a link does, such as utm_source=mail, was added on the way.
  const [unknown] = named.find(([name, link]) => /^v\d/.test(link) && !boardOf(name) && !moved.has(name)) ?? [];
  const first = named.map(([name]) => boardOf(name)).find(Boolean), warned = first ?? boards[0].root;
  if (unknown) warn(warned, `This link is damaged, or for another page: there is no board “${unknown.slice(0, 30)}” here.`);
  else if (torn) warn(warned, "This link is damaged: a part of it names no board. It may have been cut short.");
  const place = unknown || torn ? warned : document.querySelector(".facreloc-moved") ?? document.getElementById(heading) ?? first;
  if (place) goTo(place);
}

const arrival = readAddress();
addEventListener("DOMContentLoaded", () => (arrive(arrival), writeAddress()));
// After Back or Forward, a jump within the page, or a link pasted over this one.
addEventListener("popstate", () => {
  const parts = readAddress();
  for (const board of boards) board.open?.();
  arrive(parts);
  setTimeout(writeAddress); // once the browser has scrolled to the heading that the address names
});
