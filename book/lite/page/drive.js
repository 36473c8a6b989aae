// Stores the reader's files. This is JupyterLite's drive, with repairs where that would lose a file.

// The name of the database with a reader's work. It must never change: see docs/publishing.md.
const STORAGE = `facreloc notebooks at ${BOOK.pathname}`;
const UNTITLED = { directory: /^Untitled Folder(\d*)$/, notebook: /^Untitled(\d*)\./, file: /^untitled(\d*)(\.|$)/ };

// JupyterLite's drive decodes each path as if it were part of a URL, so it cannot find a name with %
// (jupyterlite/jupyterlite#1211).
const escaped = (path) => path.replaceAll("%", "%25");

// When the reader agrees to overwrite, JupyterLab renames the file to TARGET.UUID, deletes the target,
// and renames again. The book's own files cannot be deleted, so the last step must be allowed to
// take the name of such a file.
const isOverwrite = (from, to) => from.startsWith(to) && /^\.[0-9a-f-]{36}$/.test(from.slice(to.length));

function newDrive({ localforage }) {
  const { BrowserStorageDrive, PathExt: { basename, dirname, removeSlash }, ServerConnection } = jupyter;
  const placed = (record, path) => ({ ...record, path, name: basename(path) });
  const inTurn = queue(); // otherwise a save could happen in the middle of a rename
  const uploads = new Map(); // for each large upload's path, the parts received so far

  class Drive extends BrowserStorageDrive {
    getDownloadUrl = (path) => super.getDownloadUrl(escaped(path));
    createCheckpoint = (path) => super.createCheckpoint(escaped(path));
    restoreCheckpoint = (path, id) => super.restoreCheckpoint(escaped(path), id);
    deleteCheckpoint = (path, id) => super.deleteCheckpoint(escaped(path), id);
    delete = (path) => inTurn(() => super.delete(escaped(path)));

    // JupyterLite fetches the book's file even when the reader has a copy, and so fails when offline.
    async get(path, options) {
      if (!path) {
        const root = await super.get("");
        return { ...root, content: root.content.map((each) => placed(each, each.path)) };
      }
      const record = await (await this.storage).getItem(path);
      if (!options?.content) return super.get(escaped(path), options);
      if (record?.type === "directory") return this.#listing(placed(record, path));
      if (record) return repairOutputs(placed(options.format ? inFormat(record, options.format) : asStored(record), path));
      if (originalOf(path)) await newest(`files/${path}`).catch(console.warn);
      return repairOutputs(await super.get(escaped(path), options));
    }

    // Lists a folder by the database's keys. For a name with %20, JupyterLite stored a path in the
    // record that differs from the record's key.
    async #listing(folder) {
      const content = [];
      await (await this.storage).iterate((record, path) => {
        if (dirname(path) === folder.path) content.push(placed(record, path));
      });
      return { ...folder, content };
    }

    // JupyterLite stores each part of a large upload as it arrives, over the existing file.
    async save(path, { chunk, ...model } = {}) {
      if (chunk) {
        uploads.set(path, (chunk === 1 ? "" : uploads.get(path)) + atob(model.content));
        if (chunk !== -1) return placed(model, path);
        model.content = btoa(uploads.get(path));
        uploads.delete(path);
      }
      return inTurn(() => super.save(escaped(path), model));
    }

    // JupyterLite renames one file over another without asking (jupyterlite/jupyterlite#1908). We
    // refuse as a Jupyter server does, and JupyterLab then asks the reader.
    rename = (from, to) => inTurn(async () => {
      const taken = isOverwrite(from, to) ? (await this.storage).getItem(to) : this.get(to).catch(() => null);
      if (await taken) {
        throw new ServerConnection.ResponseError(new Response(null, { status: 409 }), `“${to}” already exists.`);
      }
      return this.move(from, to);
    });

    async move(from, to) {
      if (`${to}/`.startsWith(`${from}/`)) throw new Error(`“${from}” cannot be moved into itself.`);
      if ((await this.get(dirname(to))).type !== "directory") throw new Error(`“${dirname(to)}” is not a folder.`);
      const storage = await this.storage, inside = (await storage.keys()).filter((path) => path.startsWith(`${from}/`));
      for (const path of [...inside, from]) {
        const record = (await storage.getItem(path)) ?? (await this.get(path, { content: true }));
        const moved = to + path.slice(from.length);
        await storage.setItem(moved, placed(record, moved));
        await this.forgetPath(path);
        this.fileChanged.emit({ type: "rename", oldValue: { path }, newValue: placed({ type: record.type }, moved) });
      }
      return this.get(to);
    }

    // JupyterLite numbers new files by a counter alone, and so writes over an uploaded Untitled.ipynb.
    newUntitled = (options) => inTurn(async () => {
      const kind = options?.type ?? "notebook";
      const taken = (await (await this.storage).keys()).map((path) => basename(path).match(UNTITLED[kind]));
      await (await this.counters).setItem(kind, Math.max(-1, ...taken.filter(Boolean).map((match) => Number(match[1]))));
      return super.newUntitled(options);
    });
  }

  // Use IndexedDB only. If it is unavailable, a save must fail, and must not go to memory instead.
  const drive = new Drive({ storageName: STORAGE, storageDrivers: ["asyncStorage"], localforage });

  // Python's os.replace overwrites without asking. If we refused, the kernel would wait for ever.
  jupyter.DriveContentsProcessor.prototype.rename = ({ path, data }) =>
    inTurn(() => drive.move(removeSlash(path), removeSlash(data.newPath))).then(() => null);

  // Python writes a file back in the format in which it got it, and JupyterLite treats all bytes
  // written to a "text" or "json" file as UTF-8. Only "base64" keeps every byte.
  jupyter.DriveContentsProcessor.prototype.get = async ({ path }) => {
    const model = await drive.get(removeSlash(path), { content: true }).catch(() => null);
    return model && model.type !== "directory" ? { format: "base64", content: inFormat(model, "base64").content } : null;
  };
  return drive;
}
