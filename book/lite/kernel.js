// The kernel's worker loads this file in place of pyodide.mjs. It starts the book's Pyodide, with our lock file.

const here = (path) => new URL(path, import.meta.url).href;
const newest = (name) => fetch(here(name), { cache: "no-cache" }); // never a cached older version

// If its WebAssembly is missing or does not compile, Pyodide only logs that, and waits for ever
// (pyodide/pyodide#6296).
const failure = () => new Promise((_, fail) => {
  const { instantiateStreaming } = WebAssembly;
  WebAssembly.instantiateStreaming = (...given) => instantiateStreaming(...given).catch(fail);
  addEventListener("unhandledrejection", (event) => fail(event.reason));
});

export async function loadPyodide({ maxTouchPoints, ...options }) {
  // Pyodide turns off a feature that crashes iPads (pyodide/pyodide#5695). It recognises an iPad by
  // this number, which a page has but a worker does not.
  navigator.maxTouchPoints ??= maxTouchPoints;
  const [{ runtime, ...lockFileContents }, onDemand] = await Promise.all([
    newest("lock.json").then((response) => response.json()),
    newest("on_demand.py").then((response) => response.text()),
  ]);
  const indexURL = here(runtime), { loadPyodide } = await import(`${indexURL}pyodide.mjs`);
  const settings = { ...options, indexURL, lockFileContents, packageBaseUrl: here(".") };
  const pyodide = await Promise.race([failure(), loadPyodide(settings)]);
  pyodide.runPython(onDemand, { globals: pyodide.toPy({}), filename: "on_demand.py" });
  return pyodide;
}
