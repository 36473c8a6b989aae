// Starts Python with her files in reach, says when it cannot, and runs no cell until it has.

const KERNEL = "@jupyterlite/pyodide-kernel-extension:kernel";
const LOADING = "Loading Python…";
const NOT_LOADED = "Python could not be loaded. Check your connection, and reload the page.";
const NO_FILES = "Python cannot read or write files here, as in some private windows, or on a site without HTTPS.";

const pythonNews = html("b", { role: "status" }); // the bar shows it
const notices = new Map(); // by what each is about
const starts = new Map(); // by a kernel's id, a promise of whether it loads
let serviceWorkers; // JupyterLite's manager of them

function tell(about, words) {
  notices.set(about, words);
  pythonNews.textContent = [...notices.values()].findLast(Boolean) ?? "";
}

function passOnTouchPoints() {
  const settings = JSON.parse(jupyter.PageConfig.getOption("litePluginSettings"));
  settings[KERNEL].loadPyodideOptions.maxTouchPoints = navigator.maxTouchPoints; // for kernel.js
  jupyter.PageConfig.setOption("litePluginSettings", JSON.stringify(settings));
}

// Python reaches files through a service worker. A kernel that starts without one silently has none,
// and each JupyterLite on a host at times unregisters those of all (jupyterlite/jupyterlite#1336).
async function filesInReach() {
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

// JupyterLite only logs a kernel's failure to load. If the worker's own script is missing, it does
// not even hear of it, and only the private `_worker` tells.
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
    tell("files", (await filesInReach()) ? "" : NO_FILES);
    const model = await start(options).catch((error) => (say(NOT_LOADED), Promise.reject(error)));
    const kernel = await kernels.getModel(model.id), started = loads(kernel);
    starts.set(model.id, started);
    started.then((loaded) => say(loaded || kernel.isDisposed ? "" : NOT_LOADED));
    kernel.disposed.connect(() => say(""));
    return model;
  };
}

async function hasPython({ sessionContext: session, sessionDialogs }) {
  await session.initialize(); // which happens once, however often it is asked for
  if (session.hasNoKernel && (await session.startKernel())) await sessionDialogs?.selectKernel(session);
  return starts.get(session.session?.kernel?.id) ?? false;
}

// JupyterLab clears a cell's output before it knows that the cell can run. The cells of one Run All
// wait on one answer, so that they keep their order.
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
