// A new password is typed only once, so it can be looked at before it is sent.
function offerToShow(root) {
  for (const field of root.querySelectorAll("input[type=password][autocomplete=new-password]")) {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", className: "tick" });
    const label = Object.assign(document.createElement("label"), { className: "mt-1" });
    field.spellcheck = false; // Some browsers send what they check to their makers.
    box.addEventListener("change", () => (field.type = box.checked ? "text" : "password"));
    label.append(box, " Show what I type");
    field.parentElement.append(label);
  }
}

offerToShow(document);
document.addEventListener("htmx:afterSwap", ({ detail }) => offerToShow(detail.target));
