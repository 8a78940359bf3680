// Ticking a table's rows by mouse or keyboard, and the bar that acts on a list's ticked rows.
const boxesOf = (area) => [...area.querySelectorAll("tbody input.tick")];
const lastTicked = new WeakMap();

function update(area) {
  const boxes = boxesOf(area);
  const ticked = boxes.filter((box) => box.checked);
  const whole = ticked.length > 0 && ticked.length === boxes.length;
  Object.assign(area.querySelector("[data-tick-all]") ?? {}, { checked: whole, indeterminate: ticked.length > 0 && !whole });
  const matching = area.querySelector("[data-tick-matching]");
  if (matching && ticked.length < boxes.length) matching.checked = false;
  area.querySelector("[data-ticked-count]").textContent = matching?.checked ? "All ticked" : `${ticked.length} of ${boxes.length} ticked`;
  const bar = area.querySelector(".selection-bar");
  if (!bar) return;
  bar.hidden = ticked.length === 0;
  for (const button of bar.querySelectorAll("[data-url]")) {
    button.disabled = !matching?.checked && !ticked.some((box) => box.dataset.fits.split(" ").includes(button.name));
  }
}

function tickAll(area, checked) {
  for (const box of boxesOf(area)) box.checked = checked;
  update(area);
}

function act(area, button) {
  const ids = boxesOf(area).filter((box) => box.checked).map((box) => box.value);
  const matching = area.querySelector("[data-tick-matching]")?.checked;
  const url = `${button.dataset.url}?${matching ? `matching=${encodeURIComponent(location.search.slice(1))}` : `ids=${ids}`}`;
  if ("file" in button.dataset) location.assign(url);
  else window.htmx.ajax("GET", `${url}&next=${encodeURIComponent(location.pathname + location.search)}`, { source: button, target: "#dialog" });
}

document.addEventListener("click", ({ target, shiftKey }) => {
  const area = target.closest("[data-ticks]");
  if (!area) return;
  const boxes = boxesOf(area);
  if (target.matches("[data-tick-all]")) tickAll(area, target.checked);
  else if (target.matches("[data-tick-matching]")) tickAll(area, true);
  else if (target.matches("[data-untick]")) tickAll(area, false);
  else if (target.matches("[data-url]")) act(area, target);
  else if (boxes.includes(target)) {
    const ends = [boxes.indexOf(target), boxes.indexOf((shiftKey && lastTicked.get(area)) || target)];
    for (const box of boxes.slice(Math.min(...ends), Math.max(...ends) + 1)) box.checked = target.checked;
    lastTicked.set(area, target);
    update(area);
  }
});

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  const area = target.matches("input.tick") && target.closest("[data-ticks]");
  if (!area) return;
  const bar = area.querySelector(".selection-bar");
  const step = { ArrowDown: 1, ArrowUp: -1 }[key];
  if (step) {
    const boxes = boxesOf(area);
    const next = boxes[boxes.indexOf(target) + step];
    if (next && event.shiftKey && boxes.includes(target)) next.checked = target.checked = true;
    next?.focus();
    update(area);
  } else if (bar && key === "Enter") bar.querySelector("[data-url]:enabled")?.focus();
  else if (bar && key === "Escape") tickAll(area, false);
  else return;
  event.preventDefault();
});

// Going back, the browser restores the ticks by itself.
const updateAll = () => document.querySelectorAll("[data-ticks]").forEach(update);
addEventListener("pageshow", updateAll);
document.addEventListener("htmx:afterSwap", updateAll);
