// Where the reader is: the address, links to sections, and room on a phone.

const ARRIVAL = new URL(location); // before JupyterLab rewrites it

// This stands in for JupyterLite's own opener, which decodes a path twice, and drops the section.
async function openAddress({ commands, restored }, documents) {
  await restored;
  const widget = ARRIVAL.searchParams.getAll("path").map((path) => documents.openOrReveal(path)).at(-1);
  if (!widget) return;
  if (ARRIVAL.hash) widget.setFragment(ARRIVAL.hash);
  await widget.context.ready;
  await commands.execute("filebrowser:go-to-path", { path: widget.context.path, dontShowBrowser: true });
}

// The address names the open file, for a reload or a bookmark. JupyterLab has no setting that keeps
// it from adding an entry to the history for each file, and Back should lead to the book.
function keepAddress(shell) {
  const update = () => openPath(shell) && history.replaceState(null, "", `?path=${encodeURIComponent(openPath(shell))}`);
  history.pushState = update;
  shell.currentPathChanged.connect(update);
}

// JupyterLab looks for a section only among the cells that it has drawn, and draws those of a new
// notebook one by one (see jupyterlab/jupyterlab#15207). So look again when the heading is there,
// unless the reader has begun to read.
function findSections(opener) {
  opener.opened.connect((_, panel) => {
    if (!(panel instanceof jupyter.NotebookPanel) || Object.hasOwn(panel, "setFragment")) return;
    const goTo = panel.setFragment.bind(panel);
    let wanted = "";
    const drawn = () => panel.node.querySelector(`[data-jupyter-id="${CSS.escape(wanted.slice(1))}"]`);
    const drawing = new MutationObserver(() => drawn() && panel.setFragment(wanted));
    panel.setFragment = (fragment) => {
      goTo((wanted = fragment));
      if (drawn()) drawing.disconnect();
      else drawing.observe(panel.node, { childList: true, attributeFilter: ["data-jupyter-id"], subtree: true });
    };
    for (const type of ["wheel", "pointerdown", "keydown"]) {
      panel.node.addEventListener(type, () => drawing.disconnect(), { capture: true, passive: true });
    }
  });
}

// On a phone, the list of files would leave no room for the file that was opened.
function makeRoom({ restored, shell }) {
  const fold = () => innerWidth < 760 && openPath(shell) && shell.collapseLeft();
  shell.currentPathChanged.connect(fold);
  restored.then(fold);
}
