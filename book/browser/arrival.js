// What happens when the reader arrives at an address: the boards follow it, and the page scrolls.
// It needs address.js and boards.js.

// The browser finds no element for a fragment with boards in it, so we scroll. We do so at once, and
// again when the formulas have their final size, unless the reader has moved in the meantime.
async function scrollToNode(node) {
  let moved = false;
  for (const type of ["wheel", "pointerdown", "keydown"]) addEventListener(type, () => (moved = true), { once: true, passive: true });
  const scroll = () => moved || node.scrollIntoView({ behavior: "instant" });
  scroll();
  if (document.readyState !== "complete") await new Promise((done) => addEventListener("load", done));
  await window.MathJax?.startup?.promise;
  await document.fonts.ready;
  scroll();
}

const boardNamed = (name) => boards.find((board) => board.name === name);

// Returns the words of a warning, or nothing if the address is in order.
function damageIn({ named, incomplete }) {
  const moved = new Map(window.MOVED?.boards);
  // A part that does not begin as our links do, such as utm_source=mail, was added by another program.
  const [unknown] = named.find(([name, link]) => /^v\d/.test(link) && !boardNamed(name) && !moved.has(name)) ?? [];
  if (unknown) return `This link is damaged, or is for another page: there is no board “${unknown.slice(0, 30)}” here.`;
  if (incomplete) return "This link is damaged: a part of it names no board. It may have been cut short.";
}

// The reader may have worked on the boards of a link, such as a bookmark. Offer the way back to them.
function offerLastLink() {
  const links = linksIn(sheet(OWN).lastLink).filter(([name]) => boardNamed(name));
  if (links.every(([name, link]) => [boardNamed(name).usualLink, shownEntry(name).link].includes(link))) return;
  const way = html("a", { href: addressOf(links) }, "Show that link's boards again");
  const words = "This page shows only your own work. Earlier you opened a link that had other work in it. ";
  document.querySelector("article").prepend(html("p", { role: "note", class: "facreloc-last-link facreloc-tools" }, words, way, "."));
}

function arrive(parts) {
  if (shownSheet !== OWN || parts.isNew) document.querySelector(".facreloc-last-link")?.remove();
  if (!parts.isNew) return;
  if (!parts.named.length && shownSheet === OWN) offerLastLink();
  const first = parts.named.map(([name]) => boardNamed(name)).find(Boolean), damage = damageIn(parts);
  const warned = damage && (first ?? boards[0]).root;
  if (warned) warn(warned, damage);
  const place = warned ?? document.querySelector(".facreloc-moved") ?? document.getElementById(heading) ?? first?.root;
  if (place) scrollToNode(place);
}

// This runs after Back or Forward, a jump within the page, or a link that is pasted into the same tab.
function followAddress() {
  const parts = readAddress();
  for (const board of boards) board.followSheet?.();
  arrive(parts);
  setTimeout(writeAddress); // after the browser has scrolled to the heading that the address names
}

const firstAddress = readAddress();
addEventListener("DOMContentLoaded", () => (arrive(firstAddress), writeAddress()));
addEventListener("popstate", followAddress);
addEventListener("pageshow", ({ persisted }) => persisted && followAddress()); // the browser had kept the page
