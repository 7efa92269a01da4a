// The detail of a table cell, and moving between cells with the keyboard.
const panel = byId("detail");
let currentCell = null;

function create(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

function describeFinding(id) {
  const finding = byId(id);
  const [rank, title] = [".rank", ".finding-title"].map((part) => finding.querySelector(part).textContent);
  const heading = create("p");
  heading.append(create("a", { href: `#${id}`, textContent: `${rank}. ${title}` }));
  const evidence = all(".evidence > p", finding).slice(0, 2);
  return [heading, ...evidence.map(({ textContent }) => create("p", { textContent, className: "quiet" }))];
}

function openDetail(cell) {
  const detail = details[cell.id];
  for (const slot of all("[data-field]", panel)) slot.textContent = detail[slot.dataset.field] ?? "";
  for (const part of all("[data-if]", panel)) part.hidden = !(part.dataset.if in detail);
  byId("detail-verdict").className = `badge ${detail.verdict}`;
  byId("detail-verdict").textContent = toggles.find(({ value }) => value === detail.verdict).textContent;
  byId("detail-findings").replaceChildren(...(detail.findings ?? []).flatMap(describeFinding));
  byId("detail-command").textContent = cell.closest(".paper").dataset.command;
  byId("detail-link").href = `#${cell.id}`;

  currentCell?.classList.remove("current");
  currentCell = cell;
  cell.classList.add("current");
  makeTabStop(cell);
  if (!panel.open) panel.show();
  panel.focus({ preventScroll: true });
  panel.scrollTop = 0;
  cell.scrollIntoView({ block: "nearest", inline: "nearest" });
  panel.classList.remove("left");
  panel.classList.toggle("left", cell.getBoundingClientRect().right > panel.getBoundingClientRect().left);
}

function closeDetail() {
  currentCell?.classList.remove("current");
  const focusWasInside = panel.contains(document.activeElement);
  const [typingIn, cell] = [document.activeElement, currentCell];
  currentCell = null;
  if (!panel.open) return;
  panel.close();
  (focusWasInside ? cell : typingIn).focus({ preventScroll: true });
}

function selectCell(cell) {
  history.replaceState(null, "", `#${cell.id}`);
  openDetail(cell);
}

// A table is one stop for the Tab key; the arrows move inside it.
function makeTabStop(cell) {
  for (const other of all('.cell:not([tabindex="-1"])', cell.closest("table"))) other.tabIndex = -1;
  cell.tabIndex = 0;
}

function neighbour(cell, key) {
  const table = cell.closest("table");
  const step = key === "ArrowRight" || key === "ArrowDown" ? 1 : -1;
  let line = all(".cell", table);
  if (key === "ArrowUp" || key === "ArrowDown") {
    const holder = cell.closest("td");
    const position = all(".cell", holder).indexOf(cell);
    const column = [...table.tBodies[0].rows].map((row) => all(".cell", row.cells[holder.cellIndex] ?? row));
    line = column.map((cells) => cells[position] ?? cells[0]).filter(Boolean);
  }
  return line[line.indexOf(cell) + step];
}

document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key === "Escape") return closeDetail();
  const cell = panel.contains(event.target) ? currentCell : event.target.closest(".cell");
  if (!cell) return;
  if (event.key.startsWith("Arrow")) {
    event.preventDefault();
    const next = neighbour(cell, event.key);
    if (!next) return;
    if (panel.open) return selectCell(next);
    makeTabStop(next);
    next.focus();
  } else if (event.key === " " && event.target === cell) {
    event.preventDefault();
    selectCell(cell);
  }
});
byId("detail-close").addEventListener("click", closeDetail);
for (const first of all(".grid").map((table) => table.querySelector(".cell"))) {
  if (first) makeTabStop(first);
}
