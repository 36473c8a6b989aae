// Connects a canvas to its kernel, as an anywidget. It is loaded after canvas.js.

const WAITING = "Waiting for the kernel. The dimmed numbers are out of date.";
const LOST = "This board has lost its kernel. Choose Run ▸ Run All Cells to make it interactive again.";
const OFFLINE = "This board cannot reach its kernel. Is JupyterLab still running?";
const NO_SHORTCUTS = "data-lm-suppress-shortcuts";

// Calls `tell` with a message when the kernel is lost or offline, and with "" when it is back. Returns a
// function that stops watching.
function watchKernel(model, tell) {
  // Anywidget does not report a restart, but the kernel object of JupyterLab and Notebook does.
  const kernel = model.widget_manager?.kernel;
  let lost = false;
  const lose = () => ((lost = true), check());
  function check() {
    lost ||= kernel?.isDisposed || /restarting|dead/.test(kernel?.status);
    tell(lost ? LOST : kernel && kernel.connectionStatus !== "connected" ? OFFLINE : "");
  }
  const signals = [kernel?.statusChanged, kernel?.connectionStatusChanged, kernel?.disposed];
  for (const signal of signals) signal?.connect(check);
  model.on("comm:close", lose);
  return () => {
    for (const signal of signals) signal?.disconnect(check);
    model.off("comm:close", lose);
  };
}

function render({ model, el }) {
  const canvas = mount(el, model.get("view"), { post: (message) => model.send(message), waiting: () => WAITING });

  // Jupyter keeps its shortcuts for saving and running, but a plain x on a board must not cut the cell.
  canvas.onBoard("keydown", (event) => {
    const chord = event.ctrlKey || event.metaKey;
    // Otherwise Jupyter cancels Enter.
    if (event.target.matches("textarea") && event.key !== "s") event.stopPropagation();
    const jupyters = chord ? !canvas.undoKey(event) : event.shiftKey && event.key === "Enter";
    el.removeAttribute(NO_SHORTCUTS); // on the canvas, the attribute would apply to every dot too
    event.target.toggleAttribute(NO_SHORTCUTS, !jupyters);
  }, true);
  // The controls are widgets that send their own messages. The canvas then sends an empty message.
  // When that is answered, we know that Python has handled the control's message too.
  canvas.onBoard("change", (event) => el.contains(event.target) || canvas.send({}));
  canvas.onBoard("click", (event) => event.target.closest(".widget-button") && canvas.send({}));

  const update = () => canvas.update(model.get("view"));
  const unwatch = watchKernel(model, canvas.tell);
  model.on("change:view", update);
  return () => {
    unwatch();
    canvas.close();
    model.off("change:view", update);
  };
}

export default { render };
