// The bar at the top of the page. It says where the reader's work is kept, reports problems, and has
// the buttons to download, to get a fresh copy and to return to the book.

const KEPT = "Your edits are saved in this browser only.";
const NEWER = "This is your own copy. The book has a newer version of this file.";
const STYLE = `
  #facreloc-bar { background: var(--jp-layout-color2); color: var(--jp-ui-font-color0); }
  #facreloc-bar > div { align-items: center; display: flex; flex-wrap: wrap; gap: 4px 12px;
    font-size: var(--jp-ui-font-size1); padding: 4px 10px; }
  #facreloc-bar span { flex: 1 1 20em; }
  #facreloc-bar :is(a, button) { background: none; border: 0; color: inherit; cursor: pointer;
    font: inherit; padding: 2px 0; text-decoration: underline; }`;

function addBar(app) {
  const news = html("b", { role: "status" }), back = html("a", { href: BOOK }, "Back to the book");
  const download = html("button", { onclick: () => app.commands.execute("docmanager:download") }, "Download");
  const fresh = html("button", { title: "Open the book's version of this file. Your copy is kept under another name." }, "Get a fresh copy");
  const help = html("a", { href: new URL("docs/in-browser.html", BOOK), target: "_blank" }, "Help");
  const row = html("div", {}, html("span", {}, KEPT, " ", news, " ", pythonNews), download, fresh, help, back);
  const bar = new jupyter.Widget({ node: html("div", { id: "facreloc-bar" }, html("style", {}, STYLE), row) });
  app.shell.add(bar, "header");
  new ResizeObserver(() => {
    bar.node.style.minHeight = `${row.offsetHeight}px`;
    bar.parent?.fit();
  }).observe(row);

  fresh.onclick = (event) => {
    if (event.detail > 1) return; // ignore the second click of a double click
    fresh.disabled = true;
    freshCopy(app).finally(() => (fresh.disabled = false));
  };
  back.onclick = async (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return; // the link opens in another tab
    event.preventDefault();
    await saveAll();
    location.assign(back.href);
  };

  async function update() {
    const path = openPath(app.shell), ours = originalOf(path);
    const { original } = ours ? await app.serviceManager.contents.get(path, { content: false }) : {};
    if (path !== openPath(app.shell)) return;
    news.textContent = original && original !== ours.original ? NEWER : "";
    download.hidden = !path;
    fresh.hidden = !ours;
    back.href = new URL(ours?.type === "notebook" ? `notebooks/${path.replace(/ipynb$/, "html")}` : "", BOOK);
  }
  app.shell.currentPathChanged.connect(update);
  update();
}
