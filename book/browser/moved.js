// Runs on a page from which sections or boards have moved to other pages. It needs fragment.js, and
// the table MOVED, which book/source/moved.py writes.

// Returns a link to each page to which a part of the address has moved, and whether any part is still here.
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

// If the whole link has moved to one page, go there. Otherwise stay, so that no board of the link is
// lost, and show a notice that leads to each moved part.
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
