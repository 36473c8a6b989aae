// Keeps each open document consistent with its stored file, without losing the content of either.

const queues = new Map(); // for each open document's context, the queue of its saves and reloads
const saveAll = () => Promise.all([...queues.keys()].filter(unsaved).map((context) => context.save()));

const keepUnsaved = (contents, context) => withLock(async () => {
  if (!unsaved(context)) return;
  const name = await spareName(contents, context.path);
  await contents.save(name, { type: "file", format: "text", content: context.model.toString() });
  notify(`${context.path} has been replaced. Your unsaved edits are in ${name}.`);
});

// When an upload or Python replaces a file, JupyterLab keeps showing the old text
// (jupyterlab/jupyterlab#3623), and later offers to write the old text over the new.
async function showStored(contents, context) {
  const { last_modified, size } = await contents.get(context.path, { content: false });
  if (!context.isReady || last_modified === context.contentsModel.last_modified) return;
  await keepUnsaved(contents, context);
  if (size === 0 && !context.model.cells) { // `revert` leaves the old text if the file is empty
    context.model.fromString("");
    context.model.dirty = false;
  }
  await context.revert();
}

function keepDocuments({ serviceManager: { contents } }, opener) {
  opener.opened.connect((_, widget) => {
    const { context } = widget;
    context.disposed.connect(() => (queues.delete(context), widget.dispose()));
    if (queues.has(context)) return;
    queues.set(context, queue());
    saveSafely(contents, context, queues.get(context));
  });
  // This listener runs before any context learns of a rename. So for a rename it finds only the
  // documents that already had the new name, which are the ones that have been replaced.
  contents.fileChanged.connect((_, { type, newValue }) => {
    for (const [context, inTurn] of queues) {
      if (context.path !== newValue?.path) continue;
      if (type === "save") inTurn(() => showStored(contents, context));
      if (type === "rename") inTurn(() => keepUnsaved(contents, context).then(() => context.dispose()));
    }
  });
  // A phone may close a hidden tab with no warning.
  document.addEventListener("visibilitychange", () => document.hidden && saveAll());
}

// Deletes nothing. It first fetches the book's version, and only then renames the reader's copy.
async function freshCopy({ commands, serviceManager: { contents }, shell }) {
  const widget = shell.currentWidget, { context } = widget, { path } = context;
  const content = await newest(`files/${path}`).catch(() => null);
  if (content === null) return notify("The book's version could not be fetched, so nothing has changed. Check your connection.");
  await context.save();
  const name = await spareName(contents, path);
  await contents.rename(path, name);
  await contents.save(path, { type: "file", format: "text", content });
  await context.sessionContext.shutdown();
  await context.save(); // the reader may have typed in the meantime
  const kept = context.path;
  widget.dispose();
  await commands.execute("docmanager:open", { path });
  notify(`Your copy is now ${kept}.`);
}
