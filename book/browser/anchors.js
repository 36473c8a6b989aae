// Every page runs this, after fragment.js. If a mail program has added punctuation to a link to a
// section, the browser cannot find the section. This script then goes to the corrected address.

function correctAnchor() {
  const { heading, named, incomplete } = partsOf(location.hash);
  if (named.length || incomplete) return; // a link to boards, which boards.js opens
  if (location.hash !== `#${heading}` && document.getElementById(heading)) location.replace(`#${heading}`);
}

correctAnchor();
addEventListener("popstate", correctAnchor);
