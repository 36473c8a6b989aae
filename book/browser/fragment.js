// Reads and writes the part of an address after the #, which is heading&name=link&name=link.
// docs/boards.md describes the format. Only Python (links.py) reads the text of a board's link.

const ENCODINGS = 4; // the number of times that a link may have been encoded on its way to the reader

// Mail and chat programs may encode a link again, as an address or as HTML. Our links contain no %.
function unescaped(text) {
  for (let i = 0; i < ENCODINGS; i++) {
    text = text.replace(/(%[\da-f]{2})+/gi, (run) =>
      new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16))));
  }
  return text.replace(/&(amp;|#0*38;|#x0*26;)+/gi, "&");
}

// A mail program may take the full stop or bracket after a link for a part of it. Every anchor and
// every board's link ends with a letter or a digit, so whatever follows that can be removed.
const withoutPunctuation = (text) => text.replace(/(^|[\p{L}\p{N}])[^\p{L}\p{N}]+$/u, "$1");

// Returns the heading's anchor, a pair [name, link] for each board, and whether the fragment is
// incomplete: that is, whether it has a part that is neither of those, such as half of a name.
function partsOf(hash) {
  const parts = unescaped(hash.slice(1)).split("&");
  const heading = parts[0].includes("=") ? "" : withoutPunctuation(parts.shift());
  const matches = parts.filter(withoutPunctuation).map((part) => part.match(/^([\w-]+)=(.*)$/s));
  const named = matches.filter(Boolean).map(([, name, link]) => [name, withoutPunctuation(link)]);
  return { heading, named, incomplete: matches.includes(null) };
}

const fragmentOf = (heading, named) => [heading, ...named.map((each) => each.join("="))].filter(Boolean).join("&");
