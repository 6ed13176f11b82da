// Applies a filter as soon as it is ticked, and keeps the patron's place while the results change.
"use strict";

{
  const byId = (id) => document.getElementById(id);
  const form = byId("refine");
  const drawer = byId("drawer");
  const wasOpen = new Map();
  let nextFocus = null;

  // Every click changes the one form, and each request sends all of it. So a click that overtakes
  // an unanswered one keeps both. The reply replaces the form's controls, and these fields with them.
  function addField(name, value) {
    byId("carried").append(Object.assign(document.createElement("input"), { type: "hidden", className: "unanswered", name, value }));
  }

  function removeField(name, value) {
    for (const control of form.elements) {
      if (control.name !== name || (value !== undefined && control.value !== value)) continue;
      if (control.type === "checkbox") control.checked = false;
      else if (control.type === "hidden") control.disabled = true;
      else if (control.type === "number") control.value = "";
    }
  }

  document.addEventListener("change", ({ target }) => {
    if (target.form !== form || target.type === "number") return;
    if (target.checked) removeField(`not_${target.name}`, target.value);
    form.requestSubmit();
  });

  // Before htmx reads the form: it overlooks a pressed button that stands outside the form's own element.
  function keepPressed({ target, submitter }) {
    if (target !== form || !submitter?.name) return;
    if (submitter.name === "facets") nextFocus = `heading-${submitter.value}`;
    removeField(submitter.name.replace(/^not_/, ""), submitter.value);
    addField(submitter.name, submitter.value);
  }
  document.addEventListener("submit", keepPressed, { capture: true });

  // A link to a variant of this search changes the form by what its address adds and leaves out.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[data-refines], [data-refines] a");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    const [shown, wanted] = [byId("carried").dataset.search, link.search].map((query) => new URLSearchParams(query));
    for (const [name, value] of shown) if (!wanted.getAll(name).includes(value)) removeField(name, value);
    for (const [name, value] of wanted) if (!shown.getAll(name).includes(value)) addField(name, value);
    form.requestSubmit();
    removeField("page");
  });

  // Another library's results come with the unanswered clicks too.
  byId("scope-switch")?.addEventListener("submit", () => {
    if (!form.closest(".htmx-request")) return;
    const kept = [...new FormData(form)].filter(([name, value]) => value && name !== "scope");
    const fields = kept.map(([name, value]) => Object.assign(document.createElement("input"), { type: "hidden", name, value }));
    byId("scope-carried").replaceChildren(...fields);
  });

  // A full list opens with the unanswered clicks too.
  drawer.addEventListener("click", ({ target }) => {
    const link = target.closest(".full-list");
    if (link && form.closest(".htmx-request")) link.search = new URLSearchParams(new FormData(form));
  });

  document.addEventListener("htmx:beforeSwap", () => {
    for (const details of drawer.querySelectorAll("details[id]")) wasOpen.set(details.id, details.open);
    nextFocus ??= document.activeElement.closest(".facet")?.firstElementChild.id;
  });

  // Before htmx gives the focus back, which a closed facet could not take.
  document.addEventListener("htmx:oobBeforeSwap", ({ detail }) => {
    for (const details of detail.fragment.querySelectorAll("details[id]")) {
      const holdsChoice = details.matches(".fold[open]");
      details.open = holdsChoice || (wasOpen.get(details.id) ?? details.open);
    }
  });

  document.addEventListener("htmx:afterSwap", ({ target }) => {
    if (target.id !== "results") return;
    if (document.activeElement === document.body) (byId(nextFocus) ?? byId("total")).focus();
    nextFocus = null;
    const said = [byId("total"), byId("shown")].filter(Boolean);
    byId("announcer").textContent = said.map((each) => each.textContent).join(". ");
  });

  // The results are still the old ones, so the controls must say the same.
  function undoUnanswered() {
    for (const field of byId("carried").querySelectorAll("input")) {
      if (field.matches(".unanswered")) field.remove();
      else field.disabled = false;
    }
    form.reset();
  }
  for (const type of ["htmx:sendError", "htmx:responseError"]) form.addEventListener(type, undoUnanswered);

  // The open drawer covers the page, so it closes when the focus moves on. A tap on words inside it
  // focuses the drawer itself, by its tabindex.
  document.addEventListener("focusin", ({ target }) => {
    if (!drawer.contains(target) && drawer.matches(":popover-open")) drawer.hidePopover();
  });

  // A click on a bar of the histogram, or a drag across several, sets the years.
  const barAt = (event) => document.elementFromPoint(event.clientX, event.clientY)?.closest(".histogram g");
  let firstBar = null;
  document.addEventListener("pointerdown", (event) => (firstBar = event.button ? null : barAt(event)));
  document.addEventListener("pointerup", (event) => {
    const bars = [firstBar, barAt(event)];
    if (!bars.every(Boolean)) return;
    byId("year_from").value = Math.min(...bars.map((bar) => bar.dataset.first));
    byId("year_to").value = Math.max(...bars.map((bar) => bar.dataset.last));
    byId("apply-years").focus();
    form.requestSubmit();
  });
}
