// The row of buttons under a board: copy, type or paste, and save. It is loaded after saving.js.

const HOW = "Paste what you copied from a board, or numbers from a spreadsheet, with a row for each stage.";

// `ask` is the function of that name in canvas.js. `copies` holds the host's own buttons: it maps each
// label to a function from a view to the text to copy, or to a promise of that text.
function toolsFor(ask, copies = {}) {
  const button = (words, onclick) => Object.assign(html("button", { type: "button" }, words), { onclick });
  const said = html("span", { "aria-live": "polite" });
  const say = (words) => said.replaceChildren(words);
  async function copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      say("Copied.");
    } catch {
      said.replaceChildren("The browser does not allow copying. Please copy this text yourself: ", html("code", {}, text));
      getSelection().selectAllChildren(said.lastChild);
    }
  }

  let edited = false; // text that the reader has typed is kept until the board has accepted it
  const text = html("textarea", { "aria-label": "The instance as text", rows: 5, spellcheck: false, autocomplete: "off" });
  const verdict = html("span", { "aria-live": "polite" }, HOW);
  text.oninput = () => (edited = true);
  const take = button("Show this instance", () => ask({ typed: text.value }, ({ read, refused }) => {
    verdict.textContent = read ?? `${refused}. Nothing has changed.`;
    verdict.classList.toggle("facreloc-refused", (edited = !read));
  }));
  const editor = html("div", { hidden: "" }, text, take, verdict);
  const open = set(button("Type or paste…", () => {
    set(open, { "aria-expanded": !editor.toggleAttribute("hidden") });
    if (!editor.hidden) text.focus(), text.select();
  }), { "aria-expanded": false });

  const copiers = Object.entries({ ...copies, "Copy as Python": (view) => view.python })
    .map(([words, textOf]) => button(words, () => ask(null, async (view) => copy(await textOf(view)))));
  const savers = ["png", "svg"].map((format) => {
    function withoutPython(view) {
      say("Saved the diagram alone, because the bars, the table and the legend need Python.");
      return save({ ...view, picture: diagramAlone(view) }, format);
    }
    return button(`Save as ${format.toUpperCase()}`, () => ask({ picture: true }, (view) => save(view, format), withoutPython));
  });
  const row = html("div", {}, ...copiers, ...savers, open, said);
  let shown = null;
  function show({ python, link = "" }) {
    if (shown && shown !== python + link) say(""); // what was copied is out of date
    if (!edited && text.value !== python) text.value = python;
    shown = python + link;
  }
  return { node: html("div", { class: "facreloc-tools facreloc-under" }, row, editor), say, show };
}
