// What follows an address's #: heading&name=link&name=link. docs/boards.md has the format.
// What a link says is Python's affair.

const ENCODINGS = 4; // how often a link may have been encoded on its way

// Mail and chat encode a link again, as an address or as HTML. No link has a % of its own.
function unescaped(text) {
  for (let i = 0; i < ENCODINGS; i++) {
    text = text.replace(/(%[\da-f]{2})+/gi, (run) =>
      new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16))));
  }
  return text.replace(/&(amp;|#0*38;|#x0*26;)+/gi, "&");
}

// The heading; each board's [name, link]; and whether anything else stood there, such as half a name.
// The sentence around a link may have lent it a full stop or a bracket.
function partsOf(hash) {
  const parts = unescaped(hash.slice(1)).split("&").map((part) => part.replace(/;end[^\p{L}\p{N}]*$/u, ";end"));
  const heading = parts[0].includes("=") ? "" : parts.shift();
  const matches = parts.filter(Boolean).map((part) => part.match(/^([\w-]+)=(.*)$/s));
  return { heading, named: matches.filter(Boolean).map((match) => match.slice(1)), torn: matches.includes(null) };
}

const fragmentOf = (heading, named) => [heading, ...named.map((each) => each.join("="))].filter(Boolean).join("&");
