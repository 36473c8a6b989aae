// What the other files share. build.py joins them all in one script, which ends with plugin.js.

const BOOK = new URL("../../../", document.currentScript.src);
const jupyter = {}; // what we use of JupyterLab's and JupyterLite's modules: see plugin.js

const html = (tag, properties, ...children) => {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
};

// Returns a function that runs each job given to it when the one before has ended.
function queue() {
  let last = Promise.resolve();
  return (job) => (last = last.then(job, job));
}

const openPath = (shell) => shell.currentWidget?.context?.path;
const notify = (message) => jupyter.Notification.info(message, { autoClose: 10000 });

// JupyterLite takes the book's files from the browser's cache. This brings that up to date too.
async function newest(path) {
  const response = await fetch(new URL(`lite/${path}`, BOOK), { cache: "no-cache" });
  if (!response.ok) throw new Error(`The book's site has no ${path}`);
  return response.text();
}

let originals = []; // the entries of the book's own files
const originalOf = (path) => originals.find(({ name }) => name === path);
