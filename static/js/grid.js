// Tables of inputs: there is always an empty last row, and cells can be pasted from a spreadsheet.
const cellsOf = (row) => [...row.querySelectorAll("input, select")];

function addRowAfter(row) {
  const fresh = row.cloneNode(true);
  cellsOf(fresh).forEach((cell) => (cell.value = ""));
  row.after(fresh);
}

function fill(cell, text) {
  const option = [...(cell.options ?? [])].find(({ value, label }) => [value, label].some((word) => word.toLowerCase() === text.toLowerCase()));
  // A word that is no choice stays in view, so that the server can name it.
  if (cell.options && !option) cell.add(new Option(text));
  cell.value = option?.value ?? text;
}

document.addEventListener("input", ({ target }) => {
  const row = target.closest("[data-grid] tbody tr:last-child");
  if (row) addRowAfter(row);
});

document.addEventListener("click", ({ target }) => {
  const row = target.closest("[data-remove-row]")?.closest("tr");
  if (row?.nextElementSibling) row.remove();
});

document.addEventListener("paste", (event) => {
  let row = event.target.closest?.("[data-grid] tbody tr");
  const text = event.clipboardData.getData("text").trimEnd();
  if (!row || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const first = cellsOf(row).indexOf(event.target);
  for (const line of text.split(/\r?\n/)) {
    if (!row.nextElementSibling) addRowAfter(row);
    const cells = cellsOf(row).slice(first);
    line.split("\t").slice(0, cells.length).forEach((value, index) => fill(cells[index], value.trim()));
    row = row.nextElementSibling;
  }
});
