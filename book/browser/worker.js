// The page's one worker. It runs the package on Pyodide, and passes each message to its board.

// Pyodide turns off a feature that crashes iPads, and recognises an iPad by this number. A worker
// does not have the number, so the page passes it as the worker's name.
navigator.maxTouchPoints ??= Number(self.name);

const bytes = (...request) => fetch(...request).then((response) => response.arrayBuffer());

// numpy is unpacked like the package, because loadPackage would link all its libraries at once.
async function start() {
  const indexURL = new URL(PYODIDE.folder, location).href;
  const [pyodide, ...archives] = await Promise.all([
    import(`${indexURL}pyodide.mjs`).then(({ loadPyodide }) =>
      loadPyodide({ indexURL, packageBaseUrl: indexURL, lockFileContents: PYODIDE.lock })),
    bytes(indexURL + PYODIDE.lock.packages.numpy.file_name, { integrity: PYODIDE.integrity }),
    bytes(`facreloc.zip${location.search}`),
  ]);
  for (const archive of archives) pyodide.unpackArchive(archive, "zip");
  // A browser may have kept this file, or the package, from an earlier edition.
  if (pyodide.FS.readFile("edition", { encoding: "utf8" }) !== EDITION) return null;
  const gc = pyodide.pyimport("gc"); // imported modules are never freed, so collecting garbage now would waste time
  gc.disable();
  const { answer } = pyodide.pyimport("book.browser.host");
  gc.freeze();
  gc.enable();
  return answer;
}

const fail = (error) => postMessage({ failed: String(error) });
addEventListener("unhandledrejection", (event) => fail(event.reason));
// If its WebAssembly is missing or does not compile, Pyodide only logs that, and waits for ever.
const { instantiateStreaming } = WebAssembly;
WebAssembly.instantiateStreaming = (...given) => instantiateStreaming(...given).catch(fail);
const started = start();
started.then((answer) => postMessage({ ready: answer ? EDITION : "mixed" }), fail);

// Messages that arrive before Python is ready are answered later, in order. An exception stops only its own board.
onmessage = ({ data: { number, board, message } }) =>
  started.then((answer) => {
    try {
      if (answer) postMessage({ number, reply: answer(number, board, JSON.stringify(message)) });
    } catch (error) {
      console.error(error);
      postMessage({ number, broken: String(error).trim().split("\n").at(-1) });
    }
  }, () => {});
