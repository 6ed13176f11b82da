// Keeps the progress of background jobs fresh, and reloads the page when they are over.

(() => {
  const POLL_MILLISECONDS = 1000;
  const region = document.querySelector("[data-progress]");

  async function poll() {
    // A server that is restarting does not answer; the job resumes, so keep asking.
    const reply = document.hidden ? null : await fetch(region.dataset.progress).catch(() => null);
    if (reply && (reply.status === 204 || reply.redirected)) return location.reload();
    // Replacing the link that has the focus would lose a keyboard user's place.
    if (reply?.ok && !region.contains(document.activeElement)) region.innerHTML = await reply.text();
    setTimeout(poll, POLL_MILLISECONDS);
  }

  setTimeout(poll, POLL_MILLISECONDS);
})();
