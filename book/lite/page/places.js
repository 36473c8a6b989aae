// Navigation: the page's address, links to sections, and the layout on a phone.

const ARRIVAL = new URL(location); // before JupyterLab rewrites it

// This replaces JupyterLite's own opener, which decodes a path twice and ignores the #section.
async function openAddress({ commands, restored }, documents) {
  await restored;
  const widget = ARRIVAL.searchParams.getAll("path").map((path) => documents.openOrReveal(path)).at(-1);
  if (!widget) return;
  if (ARRIVAL.hash) widget.setFragment(ARRIVAL.hash);
  await widget.context.ready;
  await commands.execute("filebrowser:go-to-path", { path: widget.context.path, dontShowBrowser: true });
}

// The address names the open file, so that a reload or a bookmark opens that file. The browser's Back
// button should lead to the book, but JupyterLab adds a history entry for each file, and has no
// setting to prevent that. So we replace `pushState`.
function keepAddress(shell) {
  const update = () => openPath(shell) && history.replaceState(null, "", `?path=${encodeURIComponent(openPath(shell))}`);
  history.pushState = update;
  shell.currentPathChanged.connect(update);
}

// JupyterLab looks for a section only among the cells that it has drawn, and draws those of a new
// notebook one by one (see jupyterlab/jupyterlab#15207). So look again once the heading is drawn,
// unless the reader has scrolled, clicked or typed by then.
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
