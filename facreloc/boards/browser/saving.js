// Saves a page that Python has laid out (see scenes/page.py), on a white background. It is loaded after
// shapes.js.

const SHARPNESS = 3; // pixels of a PNG for each pixel of the page

function asSvg(page, { colours, outlines }) {
  const size = { width: page.width, height: page.height };
  const root = svg(
    "svg", { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": "DejaVu Sans, Arial, sans-serif" },
    svg("rect", { ...size, fill: paint("paper") }), ...drawn(page, page.xOf ?? ((x) => x), outlines),
  );
  for (const node of root.querySelectorAll("*")) {
    for (const part of ["fill", "stroke"]) {
      const name = node.getAttribute(part)?.match(/--(\w+)/)?.[1];
      if (name) node.setAttribute(part, colours[name] ?? name);
    }
  }
  return new Blob([new XMLSerializer().serializeToString(root)], { type: "image/svg+xml" });
}

async function asPng(page, style) {
  const image = html("img", { src: URL.createObjectURL(asSvg(page, style)) });
  await image.decode();
  const canvas = html("canvas", { width: SHARPNESS * page.width, height: Math.ceil(SHARPNESS * page.height) });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((done) => canvas.toBlob(done));
}

// Without Python there is no page, but the last view still has the diagram.
function diagramAlone(view) {
  const width = 680, [left, right] = view.margins;
  const markers = view.markers.map((marker) => ({ ...marker, handle: null }));
  return { ...view, width, markers, xOf: (u) => left + u * (width - left - right) };
}

async function save({ picture, style, file }, format) {
  const blob = await { svg: asSvg, png: asPng }[format](picture, style);
  html("a", { href: URL.createObjectURL(blob), download: `${file}.${format}` }).click();
}
