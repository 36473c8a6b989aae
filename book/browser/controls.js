// Returns an HTML element for a board's control (see facreloc/boards/logic/controls.py), and a function
// that brings the element up to date.
function controlFor({ kind, name, label, tooltip }, send) {
  if (kind === "button") {
    const node = html("button", { type: "button", ...(tooltip && { title: tooltip }) }, label);
    node.onclick = () => send({ press: name });
    return { node, show: ({ enabled }) => (node.disabled = !enabled) };
  }
  if (kind === "box") {
    const box = html("input", { type: "checkbox", autocomplete: "off" });
    box.onchange = () => send({ press: name, value: box.checked });
    return { node: html("label", {}, box, label), show: ({ value }) => (box.checked = value) };
  }
  const menu = html("select", { autocomplete: "off" }); // otherwise the browser would restore an old choice after Back
  menu.onchange = () => send({ press: name, value: menu.selectedIndex });
  function show({ options, value }) {
    if (options.join() !== [...menu.options].map((option) => option.text).join()) {
      menu.replaceChildren(...options.map((words) => new Option(words)));
    }
    menu.selectedIndex = value ?? -1;
  }
  return { node: html("label", {}, label, menu), show };
}
