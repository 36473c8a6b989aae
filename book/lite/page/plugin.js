// Hands the other files' work to JupyterLite, as a prebuilt extension. That is meant to come from a
// bundler, so this fills in what one would: `_JUPYTERLAB`, where `init` is given JupyterLite's
// modules, and `get` is asked for the plugins.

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

// Each takes the place of a plugin that build.py turns off.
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
