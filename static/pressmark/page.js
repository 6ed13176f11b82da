// What every page does better with scripts. Each works without them too.
"use strict";

document.documentElement.classList.add("scripted");

// A menu closes on Escape, and when the pointer or the focus goes elsewhere.
for (const type of ["click", "focusin"]) {
  document.addEventListener(type, (event) => {
    for (const menu of document.querySelectorAll(".menu[open]")) {
      if (!menu.contains(event.target)) menu.open = false;
    }
  });
}
document.addEventListener("keydown", (event) => {
  const menu = document.querySelector(".menu[open]");
  if (event.key === "Escape" && menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
});

// Says what went wrong, until the next click. As the newest popover, it lies in front of an open drawer.
function showTrouble(message) {
  const trouble = document.getElementById("trouble");
  trouble.togglePopover(false);
  trouble.togglePopover(Boolean(message));
  trouble.textContent = message;
}
document.addEventListener("click", () => showTrouble(""), { capture: true });

// htmx leaves the page as it was when a request fails, so say what happened.
{
  const { offline } = document.getElementById("trouble").dataset;
  document.addEventListener("htmx:beforeRequest", () => showTrouble(""));
  // The patron asked for nothing where the page only tried to bring itself up to date.
  const isQuiet = ({ target }) => target.matches("[data-quiet]");
  document.addEventListener("htmx:sendError", (event) => isQuiet(event) || showTrouble(offline));
  document.addEventListener("htmx:responseError", (event) => {
    if (isQuiet(event)) return;
    const { xhr } = event.detail;
    const isOurs = xhr.getResponseHeader("Content-Type")?.startsWith("text/plain");
    showTrouble(isOurs ? xhr.responseText : offline);
  });
}

// "Show more" gives way to the rows that it fetches, and the first of them takes its focus.
document.addEventListener("htmx:beforeSwap", ({ target }) => {
  if (!target.matches(".tree .more")) return;
  const before = target.previousElementSibling;
  const moveFocus = () => before?.nextElementSibling?.querySelector("a").focus();
  document.addEventListener("htmx:afterSettle", moveFocus, { once: true });
});

// Back finds a finding aid's tree as it was left. Each branch opens once the one above it has arrived.
{
  const branches = () => [...document.querySelectorAll(".tree [data-branch]")];
  const addressOf = (branch) => branch.getAttribute("hx-get");
  const toReopen = new Set(history.state?.branches);
  function reopen() {
    for (const branch of branches()) if (toReopen.delete(addressOf(branch))) branch.open = true;
  }
  function remember({ target }) {
    if (!target.matches("[data-branch]")) return;
    const open = branches().filter((branch) => branch.open).map(addressOf);
    history.replaceState({ ...history.state, branches: [...open, ...toReopen] }, "");
  }
  document.addEventListener("toggle", remember, { capture: true });
  document.addEventListener("htmx:load", reopen);
}

// A browser may keep a signed-in patron's page for its Back button, whatever the headers say.
if (document.body.matches("[data-signed-in]")) {
  addEventListener("pagehide", ({ persisted }) => persisted && document.body.replaceChildren());
  // Signing out in one tab clears the others.
  const tabs = new BroadcastChannel("signed-out");
  document.querySelector(".masthead-links form").addEventListener("submit", () => tabs.postMessage(""));
  tabs.addEventListener("message", () => {
    document.body.replaceChildren();
    location.replace("/");
  });
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
}
