// Following a link: whatever it points at is unfolded, unfiltered and, if a cell, opened.
function reveal(id) {
  const target = byId(id);
  if (!target) return;
  if (target.closest("[hidden], .dimmed") || !target.getClientRects().length) {
    if (document.body.matches(".filtering")) clearFilter();
  }
  for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
    unfolded.delete(fold);
  }
  const isCell = target.matches(".cell");
  if (!isCell) closeDetail();
  if (target !== currentCell) target.scrollIntoView({ block: isCell ? "center" : "start" });
  if (isCell) openDetail(target);
}

function markCells(finding) {
  for (const cell of all(".cell.marked")) cell.classList.remove("marked");
  for (const [id, { findings }] of Object.entries(details)) {
    if (findings?.includes(finding)) byId(id).classList.add("marked");
  }
}

document.addEventListener("click", (event) => {
  const link = event.target.closest('a[href^="#"]');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  markCells(link.dataset.marks);
  if (link.matches(".cell")) {
    event.preventDefault();
    selectCell(link);
  } else if (link.hash === location.hash) {
    event.preventDefault(); // no hashchange will follow
    reveal(link.hash.slice(1));
  }
});
for (const link of all("[data-previews]")) {
  for (const type of ["mouseenter", "focus"]) link.addEventListener(type, () => markCells(link.dataset.previews));
  for (const type of ["mouseleave", "blur"]) link.addEventListener(type, () => markCells());
}
addEventListener("hashchange", () => reveal(location.hash.slice(1)));
reveal(location.hash.slice(1));

// The contents follow the reader.
const chapters = all(".contents a").map((link) => ({ link, section: byId(link.hash.slice(1)) }));
function markChapter() {
  const reached = chapters.findLast(({ section }) => {
    const { top, height } = section.getBoundingClientRect();
    return height > 0 && top < innerHeight / 4;
  });
  for (const { link } of chapters) {
    if (link === reached?.link) link.setAttribute("aria-current", "location");
    else link.removeAttribute("aria-current");
  }
}
addEventListener("scroll", markChapter, { passive: true });
markChapter();

// Paper cannot scroll, so what is wider than the page is shrunk to fit it.
const PRINTED_WIDTH_IN_REM = { table: 58, math: 47 };
addEventListener("beforeprint", () => {
  const folded = all(".finding:not([open]), .fold:not([open])");
  for (const fold of folded) fold.open = true;
  addEventListener("afterprint", () => folded.forEach((fold) => (fold.open = false)), { once: true });
  const rem = parseFloat(getComputedStyle(document.body).fontSize);
  const wide = all(".scroll > table, .scroll > math");
  const widths = wide.map((element) => element.getBoundingClientRect().width / rem);
  wide.forEach((element, position) => {
    element.style.setProperty("--print-zoom", Math.min(1, PRINTED_WIDTH_IN_REM[element.localName] / widths[position]));
  });
});
