// Keeps the page's address consistent with the sheet that the page shows. A sheet is the state of all
// the page's boards. This script needs fragment.js and sheets.js.
//
// An earlier entry of the browser's history has an address with the boards as they were then, but
// Back must not undo the reader's moves. So each entry's state names its sheet, and the boards come
// from that sheet. The address is read only when the entry is new, or when its sheet has been lost.

let shownSheet = OWN;
let heading = ""; // the anchor at which the page opens; without one, it opens at the first board named
let clicked = null; // the address of the last link that the reader clicked on this page
let retry = null;

addEventListener("click", ({ target }) => (clicked = target.closest?.("a")?.href), true);

const shownEntry = (name) => entryFor(name, sheet(shownSheet).boards);

// Chooses the sheet to show, and returns the address's parts. `isNew` is false if the browser itself
// knows where to scroll: after Back, Forward, a reload, or a click on a link to a section of this page.
function readAddress() {
  const parts = partsOf(location.hash), { state } = history;
  const hasBoards = parts.named.length > 0 || parts.incomplete;
  const isJump = !hasBoards && location.href === clicked;
  [heading, clicked] = [parts.heading, null];
  if (state?.sheet && findSheet(state.sheet)) shownSheet = state.sheet;
  else if (hasBoards) shownSheet = sheetForLink(parts.named, asidesOfEarlierEdition(state));
  else if (!isJump) shownSheet = OWN;
  return { ...parts, isNew: state === null && !isJump };
}

// A tab may have been opened on release 1.3.0 or 1.4.0, and then reloaded.
const asidesOfEarlierEdition = (state) => stored(`facreloc-visit-${state?.visit}`)?.asides;

function addressOf(named, anchor = "") {
  const address = new URL(location);
  address.hash = fragmentOf(anchor, named);
  return address.href;
}

// This adds no entry to the history. A browser ignores changes that come too fast, so it may try again.
function writeAddress() {
  const address = addressOf(linksIn(shownSheet), heading);
  clearTimeout(retry);
  try {
    history.replaceState({ sheet: shownSheet }, "", address);
  } catch {}
  if (location.href !== address) retry = setTimeout(writeAddress, 1000);
}

function keepChange(change, usual) {
  recordChange(shownSheet, change, usual);
  heading = "";
  writeAddress();
}
