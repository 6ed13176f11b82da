// Keeps progress notices current, and ticks a whole page of records at once.

const POLL_MILLISECONDS = 1000;

async function refresh(notice) {
  const response = await fetch(notice.dataset.poll).catch(() => null);
  if (response?.redirected) return; // Signed out.
  if (!response?.ok) return follow(notice);
  const holder = document.createElement("template");
  holder.innerHTML = await response.text();
  const fresh = holder.content.firstElementChild;
  if (fresh.isEqualNode(notice)) return follow(notice);
  notice.replaceWith(fresh);
  follow(fresh);
}

function follow(notice) {
  if (notice.dataset.poll) setTimeout(refresh, POLL_MILLISECONDS, notice);
}

document.querySelectorAll("[data-poll]").forEach(follow);

for (const toggle of document.querySelectorAll("[data-ticks]")) {
  toggle.hidden = false;
  toggle.addEventListener("change", () => {
    for (const box of document.getElementsByName(toggle.dataset.ticks)) box.checked = toggle.checked;
  });
}
