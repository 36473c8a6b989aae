// Converts a stored file to the format that a caller asks for. A file's record in the database has
// the format "json", "text" or "base64"; every upload is "base64". Nothing here changes a record.

const LIVE_WIDGET = "application/vnd.jupyter.widget-view+json";

function bytesOf({ format, content }) {
  if (format === "base64") return Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
  return new TextEncoder().encode(format === "json" ? JSON.stringify(content) : content);
}

// The text, or null if the bytes are not valid UTF-8. A byte order mark is kept.
function fromUtf8(bytes) {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return null;
  }
}

// JupyterLite reads all bytes as UTF-8, and shows U+FFFD for each invalid one. We guess the encoding
// instead. The guess may be wrong, so documents.js never saves an editor's text over such a file.
function textOf(bytes) {
  const guess = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2)] ?? "windows-1252";
  return fromUtf8(bytes) ?? new TextDecoder(guess).decode(bytes);
}

const CONVERSIONS = {
  text: textOf,
  json: (bytes) => JSON.parse(textOf(bytes).replace(/^\uFEFF/, "")),
  base64: (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")),
};

function inFormat(record, format) {
  return format === record.format ? record : { ...record, format, content: CONVERSIONS[format](bytesOf(record)) };
}

// For callers that name no format, such as Download and Duplicate, which must get the stored bytes.
// JupyterLite's Download looks at a file's type before its format. Unless we change the type, it
// writes out the base64 text of an uploaded notebook or .txt file.
function asStored(record) {
  if (record.format === "json") return record;
  return { ...record, type: "file", ...(record.format === "base64" && { mimetype: "application/octet-stream" }) };
}

// Makes two repairs to a notebook's outputs.
// - Without its kernel, a live widget shows an error and not the picture that is stored with it
//   (jupyter-widgets/ipywidgets#849). So remove each live widget that has a picture.
// - A Jupyter server joins the lines of an output into one string, but JupyterLite does not, and the
//   table of contents fails on a list of lines. So join them.
function repairOutputs(model) {
  for (const { data = {} } of model.content?.cells?.flatMap((cell) => cell.outputs ?? []) ?? []) {
    if (Object.keys(data).some((kind) => ![LIVE_WIDGET, "text/plain"].includes(kind))) delete data[LIVE_WIDGET];
    if (Array.isArray(data["text/markdown"])) data["text/markdown"] = data["text/markdown"].join("");
  }
  return model;
}
