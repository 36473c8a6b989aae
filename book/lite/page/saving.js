// Saves an open document. If saving would destroy the stored file's content, the stored file is left
// as it is, and the document continues under a new name.

// A name of the form NAME.yours-N.EXT that no file in the same folder has.
async function spareName(contents, path) {
  const taken = (await contents.get(jupyter.PathExt.dirname(path), { content: true })).content.map((file) => file.path);
  const numbered = (number) => path.replace(/(\.\w+)?$/, `.yours-${number}$1`);
  let number = 1;
  while (taken.includes(numbered(number))) number++;
  return numbered(number);
}

const unsaved = (context) => !context.isDisposed && context.canSave && context.model.dirty;

// Runs the job while no other tab of this book is saving. A site without HTTPS has no such locks.
const withLock = (job) => (navigator.locks ? navigator.locks.request(STORAGE, job) : job());

// The part of a document that a reader edits, as a string for comparison. It leaves out a notebook's
// outputs and its kernel's details, which change when the notebook is only opened or run.
function editedPart(content) {
  if (typeof content === "string") return content.replace(/\r\n?/g, "\n");
  return JSON.stringify(content.cells.map(({ cell_type, source, attachments, metadata }) =>
    [cell_type, [source].flat().join(""), attachments ?? {}, metadata?.tags ?? [], metadata?.slideshow ?? {}]));
}

// Replaces `context.save`, for three reasons.
// - When another tab has changed the file, JupyterLab offers only to discard one of the two versions.
//   It does not even ask if the other version is older, or less than half a second newer.
// - JupyterLab mistakes a save that overlaps the automatic save for a change by someone else. So all
//   work on one document goes through the queue `inTurn`.
// - JupyterLite's Download saves first, even a file that the reader has not changed.
function saveSafely(contents, context, inTurn) {
  const save = context.save.bind(context), format = context.model.cells ? "json" : "text";
  const read = (options) => contents.get(context.path, options);

  let known; // the edited part when this tab last loaded or saved the file
  const remember = () => (known = editedPart(format === "json" ? context.model.toJSON() : context.model.toString()));
  context.fileChanged.connect((_, { last_modified }) => last_modified && remember());
  remember();

  async function reasonToKeep(stored) {
    if (stored.format === "base64" && fromUtf8(bytesOf(await read({ content: true }))) === null) return "is not in UTF-8";
    if (stored.last_modified === context.contentsModel.last_modified) return null;
    const found = await read({ content: true, format }).then(({ content }) => editedPart(content)).catch(() => null);
    return found === known ? null : "was changed elsewhere";
  }

  async function saveIfNeeded() {
    const stored = await read({ content: false }).catch(() => null);
    if (context.isDisposed || (stored && !unsaved(context))) return;
    const reason = stored && (await reasonToKeep(stored));
    if (reason) context._updatePath(await spareName(contents, context.path)); // JupyterLab has no public way
    context.lastModifiedCheckMargin = Infinity; // turns off JupyterLab's own check
    await save();
    if (reason) warn(`${stored.name} ${reason}, so your edits are saved in ${context.contentsModel.name}.`);
  }

  context.save = () => inTurn(() => context.ready.then(() => withLock(saveIfNeeded)));
}
