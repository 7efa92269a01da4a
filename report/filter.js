// Search, and filter by verdict. This file, detail.js and links.js are joined into one module.
const byId = (id) => document.getElementById(id);
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const details = JSON.parse(byId("details").textContent);
const toggles = all(".toggles button");
const unfolded = new Set(); // opened to show a hit, and closed again afterwards

// "Table 2" is one word, so that it does not find every table with a 2 in it.
const searchable = (text) =>
  text
    .toLowerCase()
    .replaceAll("−", "-")
    .replace(/\b(table|figure|section|eq)(?:uation)?[\s-]*\(?(\d+(?:\.\d+)*)\)?/g, "$1:$2;");

function prose(element) {
  const copy = element.cloneNode(true);
  for (const drawing of all("svg, math, .places", copy)) drawing.remove();
  return searchable(`${element.closest(".paper")?.dataset.name ?? ""} ${copy.textContent}`);
}

let index;
function buildIndex() {
  const results = Object.entries(details).map(([id, { findings = [], edge, unexplained, ...fields }]) => {
    const element = byId(id);
    const words = [
      element.closest(".paper").dataset.name,
      element.closest(".printed")?.querySelector("h4").textContent,
      element.matches(".cell") ? element.querySelector("small")?.lastChild.textContent : "",
      edge ? "on the edge" : "",
      unexplained ? "no cause" : "",
      ...Object.values(fields),
      ...findings.map((finding) => byId(finding).querySelector(".finding-title").textContent),
    ];
    return { element, findings, verdict: fields.verdict, text: searchable(words.join(" ")) };
  });
  const passages = all(".finding, [data-prose]").map((element) => ({ element, text: prose(element) }));
  return { results, passages };
}

function applyFilter() {
  index ??= buildIndex();
  const words = searchable(byId("search").value).split(/\s+/).filter(Boolean);
  const verdicts = toggles.filter((toggle) => toggle.getAttribute("aria-pressed") === "true");
  const active = words.length + verdicts.length > 0;
  const found = (text) => words.every((word) => text.includes(word));
  const wanted = (verdict) => !verdicts.length || verdicts.some(({ value }) => value === verdict);

  const hits = index.results.filter(({ verdict, text }) => wanted(verdict) && found(text));
  const shown = new Set(hits.flatMap((hit) => [hit.element, ...hit.findings.map(byId)]));
  for (const { element, text } of index.passages) {
    if (!verdicts.length && found(text)) shown.add(element);
  }
  for (const { element } of [...index.results, ...index.passages]) {
    // A cell fades rather than goes, so that its table keeps its shape.
    if (element.matches(".cell")) element.classList.toggle("dimmed", !shown.has(element));
    else element.hidden = !shown.has(element);
  }

  const occupied = new Set();
  for (let element of shown) {
    while ((element = element.parentElement.closest(".group"))) occupied.add(element);
  }
  for (const fold of unfolded) fold.open = false;
  unfolded.clear();
  for (const group of all(".group")) {
    group.hidden = active && !occupied.has(group);
    if (active && group.matches("details:not([open])") && !group.hidden) {
      group.open = true;
      unfolded.add(group);
    }
  }

  document.body.classList.toggle("filtering", active);
  byId("clear").hidden = !active;
  const [count, total] = [hits, index.results].map(({ length }) => length.toLocaleString("en"));
  byId("filter-count").textContent = active ? `Showing ${count} of ${total} results.` : "";
}

function clearFilter() {
  byId("search").value = "";
  for (const toggle of toggles) toggle.setAttribute("aria-pressed", "false");
  applyFilter();
}

let typing;
function refilter() {
  clearTimeout(typing);
  closeDetail();
  applyFilter();
  scrollTo(0, 0);
}

for (const toggle of toggles) {
  toggle.addEventListener("click", () => {
    toggle.setAttribute("aria-pressed", toggle.getAttribute("aria-pressed") !== "true");
    refilter();
  });
}
byId("search").addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(refilter, 150);
});
byId("clear").addEventListener("click", () => {
  clearFilter();
  byId("search").focus();
});
byId("filters").addEventListener("submit", (event) => {
  event.preventDefault();
  refilter();
});
byId("filters").hidden = false;
document.body.classList.add("scripted");
