// Applies a filter as soon as it is ticked, and keeps the patron's place while the results change.
"use strict";

{
  const byId = (id) => document.getElementById(id);
  const form = byId("refine");
  const drawer = byId("drawer");
  const wasOpen = new Map();
  let nextFocus = null;

  document.addEventListener("change", ({ target }) => {
    if (target.form === form && target.type !== "number") form.requestSubmit();
  });

  // htmx overlooks the pressed button when it stands outside the form's own element.
  form.addEventListener("htmx:configRequest", ({ detail }) => {
    const { submitter } = detail.triggeringEvent;
    if (submitter?.name) detail.formData.append(submitter.name, submitter.value);
    if (submitter?.name === "facets") nextFocus = `heading-${submitter.value}`;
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
  for (const type of ["htmx:sendError", "htmx:responseError"]) form.addEventListener(type, () => form.reset());

  // The open drawer covers the page, so it closes when the focus moves on.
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
