// The reader's files: JupyterLite's drive, but for the ways in which that loses one.

// The name of the database with a reader's work. It must never change: see docs/publishing.md.
const STORAGE = `facreloc notebooks at ${BOOK.pathname}`;
const UNTITLED = { directory: /^Untitled Folder(\d*)$/, notebook: /^Untitled(\d*)\./, file: /^untitled(\d*)(\.|$)/ };

// JupyterLite's drive decodes each path as if it were part of a URL, so a name with % is lost to it
// (jupyterlite/jupyterlite#1211).
const escaped = (path) => path.replaceAll("%", "%25");

function newDrive({ localforage }) {
  const { BrowserStorageDrive, PathExt: { basename, dirname, removeSlash }, ServerConnection } = jupyter;
  const placed = (record, path) => ({ ...record, path, name: basename(path) });
  const inTurn = queue(); // or a save could fall between a rename's reading and its removing
  const uploads = new Map(); // by path, the parts so far of a large file

  class Drive extends BrowserStorageDrive {
    getDownloadUrl = (path) => super.getDownloadUrl(escaped(path));
    createCheckpoint = (path) => super.createCheckpoint(escaped(path));
    restoreCheckpoint = (path, id) => super.restoreCheckpoint(escaped(path), id);
    deleteCheckpoint = (path, id) => super.deleteCheckpoint(escaped(path), id);
    delete = (path) => inTurn(() => super.delete(escaped(path)));

    // JupyterLite fetches the book's file even where her copy hides it, and so fails when offline.
    async get(path, options) {
      if (!path) {
        const root = await super.get("");
        return { ...root, content: root.content.map((each) => placed(each, each.path)) };
      }
      const record = await (await this.storage).getItem(path);
      if (!options?.content) return super.get(escaped(path), options);
      if (record?.type === "directory") return this.#listing(placed(record, path));
      if (record) return mendOutputs(placed(options.format ? inFormat(record, options.format) : plainly(record), path));
      if (originalOf(path)) await newest(`files/${path}`).catch(console.warn);
      return mendOutputs(await super.get(escaped(path), options));
    }

    // By the keys: JupyterLite stored a file with %20 in its name under a key that disagrees with that.
    async #listing(folder) {
      const content = [];
      await (await this.storage).iterate((record, path) => {
        if (dirname(path) === folder.path) content.push(placed(record, path));
      });
      return { ...folder, content };
    }

    // JupyterLite stores each part of a large upload as it comes, over the file that was there.
    async save(path, { chunk, ...model } = {}) {
      if (chunk) {
        uploads.set(path, (chunk === 1 ? "" : uploads.get(path)) + atob(model.content));
        if (chunk !== -1) return placed(model, path);
        model.content = btoa(uploads.get(path));
        uploads.delete(path);
      }
      return inTurn(() => super.save(escaped(path), model));
    }

    // JupyterLite renames one file over another (jupyterlite/jupyterlite#1908). With the refusal
    // that a Jupyter server gives, JupyterLab asks the reader.
    rename = (from, to) => inTurn(async () => {
      if (await (await this.storage).getItem(to)) {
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

  // IndexedDB alone: a save must not fall back on memory.
  const drive = new Drive({ storageName: STORAGE, storageDrivers: ["asyncStorage"], localforage });

  // Python's os.replace cannot be asked, and the kernel would wait for ever on a refusal.
  jupyter.DriveContentsProcessor.prototype.rename = ({ path, data }) =>
    inTurn(() => drive.move(removeSlash(path), removeSlash(data.newPath))).then(() => null);
  return drive;
}
