// The page that shows what saved.js keeps.
"use strict";

{
  const byId = (id) => document.getElementById(id);
  const works = byId("saved-works");
  const searches = byId("saved-searches");
  let latestRequest;

  async function showWorks() {
    const entries = saved.read("works");
    const request = (latestRequest = entries.length ? fetchWorks(entries) : "");
    const html = await request;
    if (request !== latestRequest) return;
    byId("no-works").hidden = entries.length > 0;
    byId("list-trouble").hidden = html !== null;
    if (html === null) return;

    const focusedRow = [...rows()].findIndex((row) => row.contains(document.activeElement));
    const hadFocus = works.contains(document.activeElement);
    works.innerHTML = html;
    saved.markButtons();
    reconcile(entries);
    if (hadFocus) (rows()[focusedRow]?.querySelector("[data-save]") ?? byId("list-title")).focus();
  }

  const rows = () => works.querySelectorAll("[data-saved-as]");

  async function fetchWorks(entries) {
    const body = new URLSearchParams(entries.map((entry) => ["work", entry.id]));
    for (const { record } of entries) if (record) body.append("edition", record);
    const response = await fetch(works.dataset.address, { method: "POST", body }).catch(() => null);
    return response?.ok ? response.text() : null;
  }

  // A work that is gone keeps its saved title, and one that was regrouped is saved under its new id.
  function reconcile(entries) {
    const savedEntries = new Map(entries.map((entry) => [entry.id, entry]));
    const present = new Map();
    for (const row of rows()) {
      const { savedAs, work } = row.dataset;
      if (!work) row.querySelector("b").textContent = savedEntries.get(savedAs).title;
      present.set(work ?? savedAs, savedEntries.get(savedAs));
    }
    if (entries.some((entry) => !present.has(entry.id))) {
      saved.write("works", [...present].map(([id, entry]) => ({ ...entry, id })));
    }
  }

  function showSearches() {
    const entries = saved.read("searches").filter((entry) => /^\/\w/.test(entry.id));
    const hadFocus = searches.contains(document.activeElement);
    byId("no-searches").hidden = entries.length > 0;
    searches.replaceChildren(...entries.map(searchRow));
    if (hadFocus) byId("searches-title").focus();
  }

  function searchRow({ id, title }) {
    const row = byId("saved-search").content.cloneNode(true);
    const [link, feed, remove] = row.querySelectorAll("a, button");
    link.href = id;
    link.textContent = title;
    feed.href = searches.dataset.feed + new URL(id, location).search;
    Object.assign(remove.dataset, { save: "searches", id });
    for (const label of row.querySelectorAll(".visually-hidden")) label.append(`: ${title}`);
    return row;
  }

  works.addEventListener("click", (event) => {
    const button = event.target.closest("[data-clear]");
    if (button && confirm(button.dataset.clear)) saved.write("works", []);
  });
  for (const show of [showWorks, showSearches]) {
    document.addEventListener("saved:change", show);
    show();
  }
}
