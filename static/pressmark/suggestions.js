// Makes the search box a combobox that offers titles, authors and subjects while the patron types.
"use strict";

(() => {
  const PAUSE_MS = 120;
  const input = document.getElementById("q");
  const list = document.getElementById("suggestions");
  if (!input || !list) return;
  let timer, request, active;

  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  show([]);

  function show(suggestions) {
    list.replaceChildren(...suggestions.map(option));
    list.hidden = !suggestions.length;
    input.setAttribute("aria-expanded", !list.hidden);
    activate(null);
  }

  function option({ kind, label, address }, index) {
    const item = Object.assign(document.createElement("li"), { id: `suggestion-${index}` });
    item.setAttribute("role", "option");
    item.dataset.address = address;
    item.append(
      Object.assign(document.createElement("bdi"), { textContent: label }),
      " ",
      Object.assign(document.createElement("small"), { textContent: kind }),
    );
    return item;
  }

  function activate(item) {
    active?.removeAttribute("aria-selected");
    active = item;
    if (!item) return input.removeAttribute("aria-activedescendant");
    item.setAttribute("aria-selected", "true");
    input.setAttribute("aria-activedescendant", item.id);
    item.scrollIntoView({ block: "nearest" });
  }

  function stopAsking() {
    clearTimeout(timer);
    request?.abort();
  }

  function close() {
    stopAsking();
    show([]);
  }

  async function ask() {
    request = new AbortController();
    const query = new URLSearchParams(new FormData(input.form));
    try {
      const response = await fetch(`${input.form.dataset.suggestions}?${query}`, { signal: request.signal });
      const { suggestions } = await response.json();
      show(suggestions);
      const said = suggestions.length ? `${input.form.dataset.count} ${suggestions.length}` : "";
      document.getElementById("announcer").textContent = said;
    } catch (error) {
      // Searching works without suggestions, so a failure needs no message.
      if (error.name !== "AbortError") show([]);
    }
  }

  input.addEventListener("input", () => {
    stopAsking();
    activate(null);
    timer = setTimeout(ask, PAUSE_MS);
  });
  input.addEventListener("blur", close);
  input.form.addEventListener("submit", close);
  input.addEventListener("keydown", (event) => {
    if (list.hidden || event.isComposing) return;
    if (event.key === "ArrowDown") activate(active ? active.nextElementSibling : list.firstElementChild);
    else if (event.key === "ArrowUp") activate(active ? active.previousElementSibling : list.lastElementChild);
    else if (event.key === "Enter" && active) location.assign(active.dataset.address);
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  });

  // The box keeps the focus, or the list would close before the click lands.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", ({ target }) => {
    const item = target.closest("[data-address]");
    if (item) location.assign(item.dataset.address);
  });
})();
