// Keeps the reader's own work on a page apart from the links that the reader opens.
//
// A sheet is the state of all the boards of one page. The sheet OWN has the reader's own work, and
// each link that is opened gets a new sheet. The page shows exactly one sheet at a time, so the
// answers of two people never appear together. A sheet has these fields:
//
//   boards    a { name, link, aside } for each changed board, with the latest change first.
//             `aside` is the link to "your own instance", while a preset hides that instance.
//   given     the same list as it was when the link was opened. It is empty in OWN.
//   lastLink  in OWN only: the id of the sheet of the link that was opened last

const OWN = "own";
const PAGE = location.pathname.replace(/(index)?(\.html)?$/, ""); // a server may give one page several addresses
const inMemory = new Map(); // used if the tab's storage is turned off or full

function stored(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key));
  } catch {
    return null;
  }
}

// The storage is read each time, because another entry of the tab's history may have changed it.
const keyOf = (id) => `facreloc sheet ${id} of ${PAGE}`;
const findSheet = (id) => stored(keyOf(id)) ?? inMemory.get(id);
const sheet = (id) => findSheet(id) ?? { boards: [], given: [] };

function updateSheet(id, changes) {
  inMemory.set(id, { ...sheet(id), ...changes });
  try {
    sessionStorage.removeItem(keyOf(id)); // if the new version does not fit, the old one must not be read
    sessionStorage.setItem(keyOf(id), JSON.stringify(inMemory.get(id)));
  } catch {}
}

const entryFor = (name, boards) => boards.find((each) => each.name === name) ?? {};
const linksIn = (id) => sheet(id).boards.filter(({ link }) => link).map(({ name, link }) => [name, link]);

// Returns the id of a sheet that has exactly these boards. A link to the reader's own work gets OWN.
function sheetForLink(named, asides = {}) {
  const links = [...new Map(named)], inOrder = (pairs) => pairs.map((pair) => pair.join("=")).sort().join("&");
  if (links.length && inOrder(links) === inOrder(linksIn(OWN))) return OWN;
  const id = String(Math.random()), hidden = new Map(Object.entries(asides));
  const names = new Set([...links.map(([name]) => name), ...hidden.keys()]);
  const boards = [...names].map((name) => ({ name, link: new Map(links).get(name), aside: hidden.get(name) }));
  updateSheet(id, { boards, given: boards });
  updateSheet(OWN, { lastLink: id });
  return id;
}

// Records a change to a board on sheet `id`. `usual` is the board's link when it is unchanged.
//
// A student may open a lecturer's link and then solve a puzzle. So the change is recorded in OWN too,
// unless it builds on what the link gave, or would overwrite other work of the reader's.
function recordChange(id, { name, link, aside }, usual) {
  const linkIn = (boards) => entryFor(name, boards).link ?? usual;
  const isOwnWork = linkIn(sheet(id).given) === usual && linkIn(sheet(id).boards) === linkIn(sheet(OWN).boards);
  const changed = { name, link: link === usual ? undefined : link, aside };
  for (const each of new Set(isOwnWork ? [id, OWN] : [id])) {
    updateSheet(each, { boards: [changed, ...sheet(each).boards.filter((other) => other.name !== name)] });
  }
}
