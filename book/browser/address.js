// The page's address holds every board that the reader has changed. It follows fragment.js.
//
// An earlier entry of the browser's history has the boards as they were when she left it, and Back
// must not roll them back. So an entry's state only names the visit, and the boards come from the
// visit's record. The exception is a link that she opens over a board of hers, which Back should
// undo: each such opening begins another draft of that board, and an entry says which it shows.

let entry = { visit: Math.random(), drafts: {} }; // the history's state
let made = []; // each { name, link, draft }, and the draft that it came over; the latest first
let asides = {}; // by a board's name, the link to her own instance behind a preset
let heading = ""; // where the page opens; with none, it opens at the first board named
let again = null;

const onShow = ({ name, draft }) => draft === entry.drafts[name];
const draftOf = (name) => made.find((each) => each.name === name && onShow(each));
const linkOf = (name) => draftOf(name)?.link;

// A visit's record outlives the page in the tab's storage. Without that, the address has to do.
function recordOf(visit) {
  if (visit === entry.visit) return { made, asides };
  try {
    return JSON.parse(sessionStorage.getItem(`facreloc-visit-${visit}`));
  } catch {
    return null;
  }
}

function storeRecord() {
  const key = `facreloc-visit-${entry.visit}`;
  try {
    sessionStorage.removeItem(key); // should the new one not fit, the old one must not stand for it
    sessionStorage.setItem(key, JSON.stringify({ made, asides }));
  } catch {}
}

const useDraft = (name, draft) => (entry = { ...entry, drafts: { ...entry.drafts, [name]: draft } });
const forget = (name) => (made = made.filter((each) => each.name !== name || !onShow(each)));

function adopt(name, link) {
  const over = entry.drafts[name];
  if (linkOf(name) && linkOf(name) !== link) useDraft(name, Math.random());
  forget(name);
  made.unshift({ name, link, draft: entry.drafts[name], over });
}

// After a link that would not open, there is nothing for Back to undo.
function withdraw(name) {
  const over = draftOf(name)?.over;
  forget(name);
  useDraft(name, over);
}

// Returns the address's parts, and whether she has been at this entry before.
function readAddress() {
  const parts = partsOf(location.hash), { state } = history;
  const record = state?.visit && recordOf(state.visit);
  heading = parts.heading;
  if (record) [entry, made, asides] = [state, record.made, record.asides];
  else for (const [name, link] of [...new Map(parts.named)].reverse()) adopt(name, link);
  return { ...parts, visited: state !== null };
}

function addressOf(named, start = "") {
  const address = new URL(location);
  address.hash = fragmentOf(start, named);
  return address.href;
}

// It adds nothing to the history. A browser refuses changes that come too fast, so it tries again.
function writeAddress() {
  const address = addressOf(made.filter(onShow).map(({ name, link }) => [name, link]), heading);
  clearTimeout(again);
  storeRecord();
  try {
    history.replaceState(entry, "", address);
  } catch {}
  if (location.href !== address) again = setTimeout(writeAddress, 1000);
}

// With no link, the board is as usual.
function keep(name, link) {
  forget(name);
  if (link) made.unshift({ name, link, draft: entry.drafts[name] });
  heading = "";
  writeAddress();
}

function keepAside(name, link) {
  if (link === asides[name]) return;
  asides[name] = link;
  storeRecord();
}

// The browser finds no such fragment, so we scroll: at once, and again when the formulas have their size.
async function goTo(node) {
  let moved = false;
  for (const type of ["wheel", "pointerdown", "keydown"]) addEventListener(type, () => (moved = true), { once: true, passive: true });
  const scroll = () => moved || node.scrollIntoView({ behavior: "instant" });
  scroll();
  if (document.readyState !== "complete") await new Promise((done) => addEventListener("load", done));
  await window.MathJax?.startup?.promise;
  await document.fonts.ready;
  scroll();
}
