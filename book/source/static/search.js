// Searches the book by section. Sphinx's own search drops numbers, so it cannot find "Theorem 4".
// This script needs sections.js, and Sphinx's language_data.js, which has the stemmer and the stop words.

const FORMULA = /(\\\(.*?\\\)|\\\[.*?\\\])/;
const WORD = /([\p{L}\p{N}]+)/u;
const EXCERPT = 260; // characters, about
const SHORT = new Map([["thm", "theorem"], ["th", "theorem"], ["ex", "example"], ["§", "section"], ["ch", "chapter"]]);
const KINDS = ["theorem", "lemma", "proposition", "corollary", "example", "exercise", "section", "chapter"];

// Splits a text into pieces: formulas, words, and what lies between them. Only a word has a stem.
const stemmer = new Stemmer();
const pieces = (text) => text.split(FORMULA).flatMap((part, i) =>
  i % 2 ? { text: part } : part.split(WORD).map((text, j) => ({ text, stem: j % 2 && stemmer.stemWord(text.toLowerCase()) })));
const words = (text) => pieces(text).filter(({ stem }) => stem);

// Rewrites "Thm 4", "Prop. 2" and "lemma3" as the book writes them.
const spelledOut = (query) => query.replace(/(§|\p{L}+)\.?\s*(?=\d)/gu, (all, word) => {
  const short = word.toLowerCase();
  const kind = SHORT.get(short) ?? KINDS.find((each) => short.length > 2 && each.startsWith(short));
  return kind ? `${kind} ` : all;
});

// Returns the terms that a section must all contain. A term is a list of stems: a word, and the numbers
// directly after it. So "Theorem 4" is one term, and "ratio of 2" is two.
function termsOf(query) {
  const terms = [];
  let last = null;
  for (const { text, stem } of words(spelledOut(query))) {
    if (/^\d+$/.test(stem) && last) last.push(stem);
    else if (stopwords.has(text.toLowerCase())) last = null;
    else terms.push((last = [stem]));
  }
  return terms;
}

// Returns the pieces that match a term, starting at index `at`. "strategyproof" matches both words of "strategy-proof".
function run(all, at, [first, ...numbers]) {
  let end = at, joined = all[at].text, stem = all[at].stem;
  while (stem !== first && all[end + 1]?.text === "-" && all[end + 2]?.stem) {
    joined += all[(end += 2)].text;
    stem = stemmer.stemWord(joined.toLowerCase());
  }
  if (stem !== first) return [];
  const next = all.slice(end + 1).filter(({ stem }) => stem).slice(0, numbers.length);
  return numbers.every((number, i) => next[i]?.stem === number) ? [...all.slice(at, end + 1), ...next] : [];
}

// Returns a text's pieces with the matching ones marked, how often it has each term, how many of the terms
// it has, and the share of its words that match.
function matched(text, terms) {
  const all = pieces(text), own = all.filter(({ stem }) => stem);
  const counts = terms.map((term) => all.filter(({ stem }, at) =>
    stem && run(all, at, term).map((piece) => (piece.marked = true)).length).length);
  return { all, counts, terms: counts.filter(Boolean).length, share: own.filter(({ marked }) => marked).length / own.length || 0 };
}

// Scores a section or a puzzle. A puzzle whose name or title is the query comes first. Next come headings
// that have every term, the shortest first. The rest are ordered by how many passages have every term.
function hit(page, section, terms) {
  const heading = matched(section.heading, terms), passages = section.passages.map((text) => matched(text, terms));
  if (!terms.every((_, i) => [heading, ...passages].some(({ counts }) => counts[i]))) return [];
  const whole = (text) => text.terms === terms.length;
  const named = (section.names ?? []).some((name) => String(termsOf(name)) === String(terms));
  const score = 10000 * named + 1000 * whole(heading) * (1 + heading.share) + 2 * heading.terms + passages.filter(whole).length;
  const best = whole(heading) ? passages[0] : passages.sort((a, b) => b.terms - a.terms)[0];
  return { page, section, score, pieces: best?.all ?? [] };
}

function excerpt(all) {
  const from = Math.max(0, all.findIndex(({ marked }) => marked) - 24), shown = [from ? "… " : ""];
  let length = 0;
  for (const { text, stem, marked } of all.slice(from)) {
    if (length > EXCERPT && stem) return [...shown, "…"];
    shown.push(marked ? element("mark", {}, text) : text);
    length += text.length;
  }
  return shown;
}

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  node.normalize();
  return node;
}

function entry({ page, section, pieces }) {
  const [title] = PAGES[page], href = `${page}.html#${section.id}`;
  const place = section === title ? [] : [element("small", {}, title.heading)];
  return element("li", {}, element("a", { href }, section.heading), ...place, element("p", { className: "context" }, ...excerpt(pieces)));
}

const query = new URLSearchParams(location.search).get("q") ?? "", terms = termsOf(query);
const field = document.querySelector("article input"), results = document.getElementById("search-results");
field.value = query;
if (query.trim()) {
  const hits = terms.length ? Object.entries(PAGES).flatMap(([page, all]) => all.flatMap((section) => hit(page, section, terms))) : [];
  const found = ["No results", "One result"][hits.length] ?? `${hits.length} results`;
  results.firstChild.textContent = `${found} for “${query}”.`;
  results.lastChild.append(...hits.sort((a, b) => b.score - a.score).map(entry));
  MathJax.startup.promise.then(() => MathJax.typeset([results]));
} else field.focus();
