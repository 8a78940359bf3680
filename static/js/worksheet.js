// A worksheet's grid: moving by keyboard, pasting from a spreadsheet, and results as the readings are typed.
const table = document.querySelector("[data-worksheet]");
const form = table.closest("form");
const rows = [...table.tBodies[0].rows];
const PAUSE_MS = 250;
const changedRows = new Set();
let timer, asked = 0, isUnsaved = Boolean(form.querySelector(".note-bad"));

const slotsOf = (row) => [...row.querySelectorAll("[data-box]")];
const boxAt = (row, column) => rows[row] && slotsOf(rows[row])[column]?.querySelector("input");

function placeOf(box) {
  const row = box.closest("tr");
  return [rows.indexOf(row), slotsOf(row).indexOf(box.closest("td"))];
}

function show(cell, { reported, limit, tone, error, findings }) {
  const figure = cell.querySelector("[data-figure]");
  if (!figure) return;
  Object.assign(figure, { textContent: reported ?? "", className: `state state-${tone}`, hidden: !reported || Boolean(error) });
  cell.querySelector("[data-limit]").textContent = limit ?? "";
  // The readings of a cell that is still being typed are not yet a mistake.
  const isBeingTyped = document.activeElement.name?.startsWith(`${cell.dataset.cell}.`);
  cell.querySelector("[data-findings]").textContent = error ? (isBeingTyped ? "" : error) : findings.join(" ");
}

async function calculate() {
  const body = new FormData(), turn = ++asked;
  body.set("csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value);
  for (const row of changedRows) for (const box of row.querySelectorAll("input")) body.set(box.name, box.value);
  const response = await fetch(table.dataset.worksheet, { method: "POST", body }).catch(() => null);
  const answer = response?.ok && (await response.json().catch(() => null));
  if (turn !== asked) return;
  for (const row of changedRows) {
    for (const cell of row.querySelectorAll("[data-cell]")) {
      show(cell, answer?.[cell.dataset.cell] ?? { error: answer ? "" : "The server did not answer.", findings: [] });
    }
  }
  if (answer) changedRows.clear();
}

function calculateSoon(row) {
  changedRows.add(row);
  asked++;
  clearTimeout(timer);
  timer = setTimeout(calculate, PAUSE_MS);
}

table.addEventListener("input", ({ target }) => {
  isUnsaved = true;
  calculateSoon(target.closest("tr"));
});
table.addEventListener("change", ({ target }) => calculateSoon(target.closest("tr")));

// Down a column, past closed cells, and from its foot to the head of the next.
function step(box, by) {
  const [row, column] = placeOf(box), count = rows.length * slotsOf(rows[0]).length;
  for (let at = column * rows.length + row + by; at >= 0 && at < count; at += by) {
    const next = boxAt(at % rows.length, Math.floor(at / rows.length));
    if (next) return next.focus(), next.select();
  }
}

table.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (!target.matches("input")) return;
  // In a box with a list of answers, the arrows belong to that list.
  const by = key === "Enter" ? (event.shiftKey ? -1 : 1) : target.list ? 0 : { ArrowDown: 1, ArrowUp: -1 }[key];
  if (!by) return;
  event.preventDefault();
  if (key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  else step(target, by);
});

// A line that begins with a sample's number goes to that sample, and any other to the next row down.
table.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
  if (!event.target.matches("input") || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const [top, left] = placeOf(event.target);
  const lines = text.split(/\r?\n/).map((line) => line.split("\t").map((value) => value.trim()));
  const rowNamed = (name) => rows.findIndex((row) => row.cells[0].firstChild.data.trim().toUpperCase() === name.toUpperCase());
  const isNamed = lines.some(([first]) => rowNamed(first) >= 0);
  const names = isNamed ? lines.map(([first]) => first.toUpperCase()) : [];
  const unused = new Set(names.filter((name, at) => name && (rowNamed(name) < 0 || names.indexOf(name) !== at)));
  let lost = 0;
  lines.forEach((values, index) => {
    if (unused.has(names[index])) return;
    const row = isNamed ? rowNamed(values.shift()) : top + index;
    values.forEach((value, offset) => {
      const box = boxAt(row, left + offset);
      if (!box) return (lost += value ? 1 : 0);
      box.value = value;
      box.dispatchEvent(new Event("input", { bubbles: true }));
    });
  });
  form.querySelector("[data-lost]")?.remove();
  if (!lost && !unused.size) return;
  const note = Object.assign(document.createElement("p"), { className: "note note-warn", role: "alert" });
  note.dataset.lost = "";
  const strays = unused.size ? `Left out, as they are not on this sheet or are pasted twice: ${[...unused].join(", ")}. ` : "";
  note.textContent = strays + (lost ? `Pasted values that had no cell here, and were left out: ${lost}.` : "");
  table.parentElement.before(note);
});

form.addEventListener("submit", () => (isUnsaved = false));
addEventListener("beforeunload", (event) => isUnsaved && event.preventDefault());
[...table.querySelectorAll("[data-box] input")].find((box) => !box.value)?.focus({ preventScroll: true });
