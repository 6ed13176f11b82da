// Conveniences only: every form works without them.

for (const button of document.querySelectorAll("[data-add-row]")) {
  const rows = button.closest(".map-editor").querySelector("tbody");
  const spare = rows.lastElementChild.cloneNode(true);
  button.hidden = false;
  button.addEventListener("click", () => {
    rows.appendChild(spare.cloneNode(true)).querySelector("input, select").focus();
  });
}

// A colour input cannot be empty, so it only assists the text field.
for (const text of document.querySelectorAll("[data-colour]")) {
  const picker = Object.assign(document.createElement("input"), { type: "color", value: "#1f5c63" });
  const follow = () => {
    if (/^#[0-9a-f]{6}$/i.test(text.value)) picker.value = text.value;
  };
  picker.setAttribute("aria-label", text.labels[0].textContent);
  picker.addEventListener("input", () => (text.value = picker.value));
  text.addEventListener("input", follow);
  text.after(picker);
  follow();
}

document.getElementById("preview")?.focus();
