// What every page does: dialogs, keyboard shortcuts, and refreshing while a job runs.
import "./drop.js";
import "./grid.js";
import "./passwords.js";
import "./ticks.js";
import { drawPlots } from "./plots.js";

const dialog = document.getElementById("dialog");
const REFRESH_MS = 400;

function focusFirstField(root) {
  const fields = [".is-invalid", "input[required]:not([type=hidden]), textarea[required], select[required]:invalid", "input:not([type=hidden]), select, textarea", ".btn-primary"];
  fields.map((selector) => root.querySelector(selector)).find(Boolean)?.focus();
}

document.addEventListener("htmx:afterSwap", ({ detail }) => {
  if (detail.target === dialog) {
    if (!dialog.open) dialog.showModal();
    focusFirstField(dialog);
  }
  drawPlots();
});

// htmx shows nothing for an error, and whatever was typed must stay where it is.
for (const name of ["htmx:responseError", "htmx:sendError"]) {
  document.addEventListener(name, ({ detail }) => {
    const note = Object.assign(document.createElement("p"), { className: "note note-bad", role: "alert" });
    const page = new DOMParser().parseFromString(detail.xhr.responseText, "text/html");
    note.textContent = page.querySelector("main .panel p")?.textContent ?? "The server did not answer. Try again.";
    (dialog?.open ? dialog : document.querySelector("main")).prepend(note);
  });
}

document.addEventListener("click", (event) => {
  if (event.target.closest("dialog [data-close]")) {
    event.preventDefault();
    dialog.close();
  }
  const unfold = event.target.closest("[data-unfold]");
  if (unfold) unfold.ariaExpanded = !document.getElementById(unfold.getAttribute("aria-controls")).toggleAttribute("hidden");
  if (event.target.closest("[data-toggle-menu]")) showMenu(!document.body.classList.contains("menu-open"));
  else if (!event.target.closest(".sidebar")) showMenu(false);
});

// On a narrow screen the menu lies over the page.
function showMenu(open) {
  const toggle = document.querySelector("[data-toggle-menu]");
  if (!toggle || open === document.body.classList.contains("menu-open")) return;
  toggle.ariaExpanded = document.body.classList.toggle("menu-open", open);
  if (open) document.querySelector(".sidebar [aria-current], .sidebar a").focus();
}

document.addEventListener("keydown", ({ key }) => key === "Escape" && showMenu(false));

// A form that is on its way says so, and one with files shows how far they have got.
document.addEventListener("submit", ({ target, defaultPrevented }) => {
  if (!defaultPrevented && target.method === "post") target.ariaBusy = true;
});
addEventListener("pageshow", () => document.querySelector("form[aria-busy]")?.removeAttribute("aria-busy"));
document.addEventListener("htmx:xhr:progress", ({ target, detail }) => {
  const bar = target.querySelector("progress[data-sending]");
  if (bar && detail.total) Object.assign(bar, { hidden: false, max: detail.total, value: detail.loaded });
});

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || dialog?.open || event.target.closest("input, textarea, select")) return;
  const target = document.querySelector(`[data-key="${CSS.escape(event.key.toLowerCase())}"]`);
  if (!target) return;
  event.preventDefault();
  if (target.matches("input")) target.focus();
  else target.click();
});

// A scanner ends its code with Enter, which would send a form that is only half filled in.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("[data-scanned]")) return;
  event.preventDefault();
  const fields = [...event.target.form.elements].filter((field) => field.type !== "hidden");
  fields[fields.indexOf(event.target) + 1]?.focus();
});

async function refreshWhileBusy() {
  for (let wait = REFRESH_MS; document.querySelector("#record[data-busy]"); wait = Math.min(wait * 1.2, 5000)) {
    await new Promise((resolve) => setTimeout(resolve, wait));
    const response = await fetch(location.href, { headers: { "X-Unattended": "1" } }).catch(() => null);
    if (!response?.ok) continue;
    const fresh = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("record");
    if (!fresh) return;
    document.getElementById("record").replaceWith(fresh);
    window.htmx.process(fresh);
    drawPlots();
  }
}

// The browser knows the time zone that a new lab is most likely in.
const zones = document.querySelector("main.plain select[name=time_zone]");
const ownZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
if (zones?.value === "UTC" && [...zones.options].some(({ value }) => value === ownZone)) zones.value = ownZone;

const form = document.querySelector(".action-page, main.plain");
if (form && form.offsetHeight < innerHeight) focusFirstField(form);
drawPlots();
refreshWhileBusy();
