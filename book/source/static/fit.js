// On a narrow screen, a table that does not fit becomes a card for each row, and a formula shrinks.

const SMALLEST = 0.75; // a formula shrinks to no less than this share of its size
const SPARE = 16; // pixels, for a cell's padding or a full stop

function fitTable(table, room) {
  table.classList.remove("cards");
  if (table.offsetWidth <= room(table)) return;
  const heads = [...(table.tHead?.rows[0].cells ?? [])];
  for (const cell of table.querySelectorAll("tbody > tr > :not(:has(.card-label))")) {
    const label = Object.assign(document.createElement("span"), { className: "card-label" });
    const value = document.createElement("span");
    label.append(...(heads[cell.cellIndex]?.cloneNode(true).childNodes ?? []));
    value.append(...cell.childNodes);
    cell.append(label, value);
  }
  table.classList.add("cards");
}

function fitFormula(formula, room) {
  const share = (room(formula) - SPARE) / formula.getBoundingClientRect().width;
  if (share < 1) formula.style.zoom = Math.max(share, SMALLEST);
}

// Without this, a line could begin with the full stop that follows a formula.
function keepPunctuation(formula) {
  const next = formula.nextSibling;
  if (!/^[.,;:?)]/.test(next?.data)) return;
  next.splitText(1);
  formula.append(next);
}

document.querySelectorAll("span.math").forEach(keepPunctuation);

addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  const article = document.querySelector("article.bd-article");
  // The width of the narrowest block around a node. Blocks in a table do not count, because they grow to fit.
  const room = ({ parentNode: outer }) => Math.min(
    getComputedStyle(outer).display === "block" && !outer.closest("table") ? outer.clientWidth : Infinity,
    outer === article ? Infinity : room(outer),
  );
  let fitted;
  function fit() {
    if (fitted === article.clientWidth) return;
    fitted = article.clientWidth;
    const formulas = article.querySelectorAll("mjx-container > :first-child");
    for (const formula of formulas) formula.style.zoom = "";
    for (const table of article.querySelectorAll("table:not(.facreloc-board table)")) fitTable(table, room);
    for (const formula of formulas) fitFormula(formula, room);
  }
  fit();
  addEventListener("resize", fit);
  article.addEventListener("toggle", () => ((fitted = null), fit()), true); // an answer is unfolded
});
