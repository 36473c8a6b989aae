// Definitions that the other files share. build.py joins all the files into one script.

const BOOK = new URL("../../../", document.currentScript.src);
const jupyter = {}; // the names that we import from JupyterLab and JupyterLite; plugin.js fills it

const html = (tag, properties, ...children) => {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
};

// Returns a function that takes jobs and runs them one after the other.
function queue() {
  let last = Promise.resolve();
  return (job) => (last = last.then(job, job));
}

const openPath = (shell) => shell.currentWidget?.context?.path;
const notify = (message) => jupyter.Notification.info(message, { autoClose: 10000 });
const warn = (message) => jupyter.Notification.warning(message, { autoClose: false });

// Fetches the current version of one of the book's files. This also updates the browser's cache, from
// which JupyterLite reads them.
async function newest(path) {
  const response = await fetch(new URL(`lite/${path}`, BOOK), { cache: "no-cache" });
  if (!response.ok) throw new Error(`The book's site has no ${path}`);
  return response.text();
}

let originals = []; // the listing of the files that come with the book
const originalOf = (path) => originals.find(({ name }) => name === path);
