// A double click sends a form once, so that the page shown is the answer to the click that did the work.

const PAUSE_MS = 3000; // Not for good: a download leaves the page in place.
let last = {};

addEventListener("submit", (event) => {
  const { target: form, submitter, timeStamp } = event;
  if (event.defaultPrevented || form.getAttribute("method") !== "post") return;
  if (form === last.form && submitter === last.submitter && timeStamp - last.timeStamp < PAUSE_MS) {
    event.preventDefault();
  } else {
    last = { form, submitter, timeStamp };
  }
});

addEventListener("pageshow", () => (last = {}));
