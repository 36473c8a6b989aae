// Starts Python with access to the reader's files, and reports a failure. Cells wait until it has started.

const KERNEL = "@jupyterlite/pyodide-kernel-extension:kernel";
const LOADING = "Loading Python…";
const NOT_LOADED = "Python could not be loaded. Check your connection, and reload the page.";
const NO_FILES = "Python cannot read or write files here. This happens in some private windows, and on a site without HTTPS.";

const pythonNews = html("b", { role: "status" }); // the bar shows it
const notices = new Map(); // the current message for each subject
const starts = new Map(); // for each kernel's id, a promise that says whether the kernel loaded
let serviceWorkers; // JupyterLite's manager of service workers

function tell(about, words) {
  notices.set(about, words);
  pythonNews.textContent = [...notices.values()].findLast(Boolean) ?? "";
}

function passOnTouchPoints() {
  const settings = JSON.parse(jupyter.PageConfig.getOption("litePluginSettings"));
  settings[KERNEL].loadPyodideOptions.maxTouchPoints = navigator.maxTouchPoints; // for kernel.js
  jupyter.PageConfig.setOption("litePluginSettings", JSON.stringify(settings));
}

// Python reaches files through a service worker. A kernel that starts without one has no files, and
// does not say so. Any JupyterLite on the same host may unregister the service workers of all the
// others (jupyterlite/jupyterlite#1336), so register ours again.
async function canAccessFiles() {
  if (!navigator.serviceWorker) return false;
  try {
    await serviceWorkers.ready;
    const { installing, waiting, active } = await navigator.serviceWorker.register(new URL("lite/service-worker.js?enableCache=false", BOOK));
    const worker = installing ?? waiting ?? active;
    while (!["activated", "redundant"].includes(worker.state)) {
      await new Promise((done) => worker.addEventListener("statechange", done, { once: true }));
    }
    return worker.state === "activated";
  } catch {
    return false;
  }
}

// JupyterLite only logs a kernel's failure to load. If the worker's own script is missing, JupyterLite
// does not notice at all, and only the private `_worker` reports the error.
const loads = (kernel) => new Promise((done) => {
  kernel.ready.then(() => done(true), () => done(false));
  kernel._worker?.addEventListener("error", () => done(false));
});

function watchStarts(kernels, manager) {
  serviceWorkers = manager;
  const start = kernels.startNew.bind(kernels);
  kernels.startNew = async (options) => {
    const say = tell.bind(null, Symbol("this start"));
    say(LOADING);
    tell("files", (await canAccessFiles()) ? "" : NO_FILES);
    const model = await start(options).catch((error) => (say(NOT_LOADED), Promise.reject(error)));
    const kernel = await kernels.getModel(model.id), started = loads(kernel);
    starts.set(model.id, started);
    started.then((loaded) => say(loaded || kernel.isDisposed ? "" : NOT_LOADED));
    kernel.disposed.connect(() => say(""));
    return model;
  };
}

async function hasPython({ sessionContext: session, sessionDialogs }) {
  await session.initialize(); // this runs only once, however often it is called
  if (session.hasNoKernel && (await session.startKernel())) await sessionDialogs?.selectKernel(session);
  return starts.get(session.session?.kernel?.id) ?? false;
}

// JupyterLab clears a cell's output before it knows that the cell can run. The cells of one Run All
// wait for the same promise, so that they keep their order.
const answers = new WeakMap();
async function runCell(options) {
  const { cell: { model }, sessionContext: session } = options;
  if (model.type === "code" && session) {
    if (!answers.has(session)) answers.set(session, hasPython(options).finally(() => answers.delete(session)));
    model.executionState = "running";
    const can = await answers.get(session);
    if (options.cell.isDisposed) return false;
    model.executionState = "idle";
    if (!can) return false;
  }
  return jupyter.runCell(options);
}
