"use strict";

// Names sort as people count (pon2 before pon10), and cells without a number go last either way.
function sortBy(heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const column = heading.cellIndex;
  const body = heading.closest("table").tBodies[0];
  const names = new Intl.Collator("en", { numeric: true });
  const rows = Array.from(body.rows, (row) => ({
    row,
    name: row.cells[column].textContent,
    value: Number(row.cells[column].dataset.value),
  }));
  rows.sort((a, b) =>
    heading.classList.contains("words")
      ? sign * names.compare(a.name, b.name)
      : isNaN(a.value) - isNaN(b.value) || sign * (a.value - b.value) || 0,
  );
  body.replaceChildren(...rows.map((each) => each.row));
  for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
}

function filterBy(input) {
  const wanted = input.value.trim().toLowerCase();
  for (const row of input.closest("section").querySelector("tbody").rows) {
    const words = Array.from(row.querySelectorAll(".words"), (cell) => cell.textContent.toLowerCase());
    row.hidden = !words.some((text) => text.includes(wanted));
  }
}

for (const heading of document.querySelectorAll("th")) heading.addEventListener("click", () => sortBy(heading));
for (const input of document.querySelectorAll("input")) input.addEventListener("input", () => filterBy(input));
