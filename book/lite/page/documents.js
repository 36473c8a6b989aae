// Keeps what is open and what is stored in step, and drops neither for the other.

const turns = new Map(); // a queue for each open document's context

// A name beside this one that no file has.
async function spareName(contents, path) {
  const taken = (await contents.get(jupyter.PathExt.dirname(path), { content: true })).content.map((file) => file.path);
  const numbered = (number) => path.replace(/(\.\w+)?$/, `.yours-${number}$1`);
  let number = 1;
  while (taken.includes(numbered(number))) number++;
  return numbered(number);
}

const unsaved = (context) => !context.isDisposed && context.canSave && context.model.dirty;
const saveAll = () => Promise.all([...turns.keys()].filter(unsaved).map((context) => context.save()));

async function keepUnsaved(contents, context) {
  if (!unsaved(context)) return;
  const name = await spareName(contents, context.path);
  await contents.save(name, { type: "file", format: "text", content: context.model.toString() });
  notify(`${context.path} has been replaced. What you had not saved is in ${name}.`);
}

// JupyterLab takes a save that overlaps the automatic one for a change by someone else. And
// JupyterLite's Download saves first, even a file that is read-only, or that she has not changed.
function saveWithCare(contents, context) {
  const save = context.save.bind(context), inTurn = queue();
  const stored = () => contents.get(context.path, { content: false }).catch(() => null);
  context.save = () => inTurn(async () => {
    await context.ready;
    if (unsaved(context) || (context.canSave && !(await stored()))) await save();
  });
  turns.set(context, inTurn);
  context.disposed.connect(() => turns.delete(context));
}

// JupyterLab goes on showing a file that an upload or Python has replaced (jupyterlab/jupyterlab#3623),
// and later offers to write the old text over the new.
async function showStored(contents, context) {
  const { last_modified } = await contents.get(context.path, { content: false });
  if (!context.isReady || last_modified === context.contentsModel.last_modified) return;
  await keepUnsaved(contents, context);
  await context.revert();
}

function keepDocuments({ serviceManager: { contents } }, opener) {
  opener.opened.connect((_, widget) => {
    if (!turns.has(widget.context)) saveWithCare(contents, widget.context);
    widget.context.disposed.connect(() => widget.dispose());
  });
  // This hears of a rename before any context does, so it finds only those that had the name already.
  contents.fileChanged.connect((_, { type, newValue }) => {
    for (const [context, inTurn] of turns) {
      if (context.path !== newValue?.path) continue;
      if (type === "save") inTurn(() => showStored(contents, context));
      if (type === "rename") inTurn(() => keepUnsaved(contents, context).then(() => context.dispose()));
    }
  });
  // A phone may close a hidden tab with no warning.
  document.addEventListener("visibilitychange", () => document.hidden && saveAll());
}

// Nothing is deleted: her copy gets another name, once the book's is in hand.
async function freshCopy({ commands, serviceManager: { contents }, shell }) {
  const widget = shell.currentWidget, { context } = widget, { path } = context;
  const content = await newest(`files/${path}`).catch(() => null);
  if (content === null) return notify("The book's version could not be fetched, so nothing has changed. Check your connection.");
  await context.save();
  const name = await spareName(contents, path);
  await contents.rename(path, name);
  await contents.save(path, { type: "file", format: "text", content });
  await context.sessionContext.shutdown();
  await context.save(); // she may have typed meanwhile
  widget.dispose();
  await commands.execute("docmanager:open", { path });
  notify(`Your copy is now ${name}.`);
}
