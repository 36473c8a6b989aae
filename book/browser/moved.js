// For a page that has lost sections or boards to other pages. It follows fragment.js, and MOVED,
// which book/source/moved.py writes.

// For each page that has a part of the address now, a link to it. And whether any part is still here.
function movedParts() {
  const { heading, named } = partsOf(location.hash), pages = new Map();
  const [sections, boards] = [new Map(MOVED.sections), new Map(MOVED.boards)];
  const on = ({ page, title }) => pages.get(page) ?? pages.set(page, { title, heading: "", named: [] }).get(page);
  const section = sections.get(heading.toLowerCase()); // JupyterLab's anchors, with capitals, work too
  if (section) on(section).heading = section.name;
  for (const [name, link] of named) {
    if (boards.has(name)) on(boards.get(name)).named.push([boards.get(name).name, link]);
  }
  return {
    links: [...pages].map(([page, { title, heading, named }]) => ({ href: `${page}#${fragmentOf(heading, named)}`, textContent: title })),
    anyHere: Boolean(heading && !section) || named.some(([name]) => !boards.has(name)),
  };
}

// If all of it has gone to one page, so do we. Otherwise that would leave boards behind: offer the way.
async function followMoves() {
  const { links, anyHere } = movedParts();
  if (!links.length) return;
  if (links.length === 1 && !anyHere) return location.replace(links[0].href);
  if (document.readyState === "loading") await new Promise((done) => document.addEventListener("DOMContentLoaded", done));
  document.querySelectorAll(".facreloc-moved").forEach((node) => node.remove());
  for (const link of links) {
    const notice = Object.assign(document.createElement("p"), { className: "facreloc-moved facreloc-tools", role: "alert" });
    notice.append("A part of your link has moved. Open it in ", Object.assign(document.createElement("a"), link), ".");
    document.querySelector("article").prepend(notice);
  }
}

followMoves();
addEventListener("popstate", followMoves);
