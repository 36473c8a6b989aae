// A stored file, in the format that is asked for. Its record has "json", "text" or, as for any
// upload, "base64". Nothing here changes a record.

const LIVE_WIDGET = "application/vnd.jupyter.widget-view+json";

function bytesOf({ format, content }) {
  if (format === "base64") return Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
  return new TextEncoder().encode(format === "json" ? JSON.stringify(content) : content);
}

// JupyterLite reads any bytes as UTF-8, and a save then stores U+FFFD for each that was not.
// An editor can only write UTF-8, so any other file is shown as well as may be, and is read-only.
function asText(bytes) {
  try {
    return { content: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2)] ?? "windows-1252";
    return { content: new TextDecoder(encoding).decode(bytes), writable: false };
  }
}

const CONVERSIONS = {
  text: asText,
  json: (bytes) => ({ content: JSON.parse(new TextDecoder().decode(bytes)) }),
  base64: (bytes) => ({ content: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) }),
};

function inFormat(record, format) {
  return format === record.format ? record : { ...record, format, ...CONVERSIONS[format](bytesOf(record)) };
}

// For whoever names no format. JupyterLite's downloads go by a file's type before its format, and
// so would write out the base64 of an uploaded notebook, or of a .txt file.
function plainly(record) {
  if (record.type === "notebook") {
    try {
      return inFormat(record, "json");
    } catch {} // it is damaged, or Python has only begun to write it
  }
  return record.format === "base64" ? { ...record, type: "file", mimetype: "application/octet-stream" } : record;
}

// Without its kernel a live widget shows an error, and does not give way to the picture beside it
// (jupyter-widgets/ipywidgets#849), so drop each one that has a picture. Also join an output's
// lines, as a Jupyter server does and JupyterLite does not: the table of contents fails on a list.
function mendOutputs(model) {
  for (const { data = {} } of model.content?.cells?.flatMap((cell) => cell.outputs ?? []) ?? []) {
    if (Object.keys(data).some((kind) => ![LIVE_WIDGET, "text/plain"].includes(kind))) delete data[LIVE_WIDGET];
    if (Array.isArray(data["text/markdown"])) data["text/markdown"] = data["text/markdown"].join("");
  }
  return model;
}
