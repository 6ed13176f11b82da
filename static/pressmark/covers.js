// A cover service with no picture answers with an error or a single dot. The next service is then tried,
// and after the last the drawn cover shows.
"use strict";

{
  function check(image) {
    if (!image.matches?.(".cover img") || !image.complete || image.naturalWidth > 1) return;
    const [next, ...others] = image.dataset.others?.split(" ") ?? [];
    image.dataset.others = others.join(" ");
    if (next) image.src = next;
    else image.remove();
  }
  for (const type of ["load", "error"]) {
    document.addEventListener(type, ({ target }) => check(target), { capture: true });
  }
  document.querySelectorAll(".cover img").forEach(check);
}
