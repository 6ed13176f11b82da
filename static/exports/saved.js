// The reading list and saved searches, kept in this browser, and the buttons that add to them.
"use strict";

const saved = (() => {
  const MOST = 200;
  const messages = document.currentScript.dataset;

  // A kind is "works" or "searches". Each holds {id, title}, latest first. A work may have a `record` too:
  // the edition that was saved.
  function read(kind) {
    try {
      const entries = JSON.parse(localStorage.getItem(`pressmark.${kind}`));
      return entries.filter((entry) => typeof entry?.id === "string").slice(0, MOST);
    } catch {
      return [];
    }
  }

  function write(kind, entries) {
    if (entries.length > MOST) return showTrouble(messages.full);
    try {
      localStorage.setItem(`pressmark.${kind}`, JSON.stringify(entries));
    } catch {
      return showTrouble(messages.refused);
    }
    showTrouble("");
    announceChange();
  }

  function toggle(kind, id, title, record) {
    const entries = read(kind);
    const others = entries.filter((entry) => entry.id !== id);
    write(kind, others.length < entries.length ? others : [{ id, title, record }, ...entries]);
  }

  function markButtons() {
    for (const kind of ["works", "searches"]) {
      const ids = new Set(read(kind).map((entry) => entry.id));
      for (const button of document.querySelectorAll(`[data-save="${kind}"][aria-pressed]`)) {
        button.setAttribute("aria-pressed", ids.has(button.dataset.id));
      }
    }
  }

  function announceChange() {
    markButtons();
    document.dispatchEvent(new Event("saved:change"));
  }

  document.addEventListener("click", (event) => {
    const button = event.target.closest("[data-save]");
    if (button) toggle(button.dataset.save, button.dataset.id, button.dataset.title, button.dataset.record);
  });
  document.addEventListener("htmx:load", markButtons);
  // Another tab changed the list, or the Back button brought this page out of the cache.
  addEventListener("storage", announceChange);
  addEventListener("pageshow", (event) => event.persisted && announceChange());
  markButtons();

  // Once a patron has signed in, their account takes over what this browser held.
  async function handOver() {
    const [works, searches] = ["works", "searches"].map(read);
    if (!works.length && !searches.length) return;
    const body = new URLSearchParams({ csrfmiddlewaretoken: messages.csrf, saved: JSON.stringify({ works, searches }) });
    const response = await fetch(messages.adopt, { method: "POST", body, redirect: "error" }).catch(() => null);
    if (!response?.ok) return;
    const left = await response.json();
    for (const [kind, entries] of Object.entries({ works, searches })) {
      write(kind, entries.filter((entry) => left.includes(entry.id)));
    }
    if (left.length < works.length + searches.length && document.querySelector("[data-shows-saved]")) location.reload();
  }
  if (messages.adopt) handOver();

  return { read, write, toggle, markButtons };
})();
