// Registers the other files' code with JupyterLite, as a prebuilt extension. Such an extension normally
// comes from a bundler, so this file writes what a bundler would: an entry in `_JUPYTERLAB`. JupyterLite
// passes its modules to the entry's `init`, and calls its `get` to obtain the plugins.

const IMPORTS = {
  "@jupyterlab/apputils": ["Notification"],
  "@jupyterlab/coreutils": ["PageConfig", "PathExt"],
  "@jupyterlab/docmanager": ["IDocumentManager", "IDocumentWidgetOpener"],
  "@jupyterlab/notebook": ["INotebookCellExecutor", "NotebookPanel", "runCell"],
  "@jupyterlab/services": ["IDefaultDrive", "ServerConnection"],
  "@jupyterlite/apputils": ["IServiceWorkerManager"],
  "@jupyterlite/localforage": ["ILocalForage"],
  "@jupyterlite/services": ["BrowserStorageDrive", "DriveContentsProcessor", "IKernelClient"],
  "@lumino/widgets": ["Widget"],
};

// Each of these replaces a plugin that build.py turns off.
const plugins = () => [
  {
    id: "facreloc:drive",
    provides: jupyter.IDefaultDrive,
    requires: [jupyter.ILocalForage],
    activate: (_, forage) => newDrive(forage),
  },
  {
    id: "facreloc:python",
    provides: jupyter.INotebookCellExecutor,
    requires: [jupyter.IKernelClient, jupyter.IServiceWorkerManager],
    activate: (_, kernels, manager) => (watchStarts(kernels, manager), { runCell }),
  },
  {
    id: "facreloc:book",
    requires: [jupyter.IDocumentManager, jupyter.IDocumentWidgetOpener],
    activate(app, documents, opener) {
      keepDocuments(app, opener);
      keepAddress(app.shell);
      findSections(opener);
      makeRoom(app);
      addBar(app);
      openAddress(app, documents);
    },
  },
];

let shared;
(window._JUPYTERLAB ??= {}).facreloc = {
  init: (modules) => (shared = modules),
  async get() {
    const listed = newest("api/contents/all.json").then((text) => (originals = JSON.parse(text).content));
    await Promise.all([listed.catch(console.warn), ...Object.entries(IMPORTS).map(async ([from, names]) => {
      const module = (await Object.values(shared[from])[0].get())();
      for (const name of names) jupyter[name] = module[name];
    })]);
    passOnTouchPoints();
    return () => ({ __esModule: true, default: plugins().map((plugin) => ({ ...plugin, autoStart: true })) });
  },
};
