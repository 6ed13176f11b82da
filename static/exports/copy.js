// Copies citations with their italics. Selecting them first works on plain HTTP too.
"use strict";

{
  const messages = document.currentScript.dataset;
  for (const button of document.querySelectorAll("[data-copy]")) {
    const label = button.textContent;
    const citations = document.getElementById(button.dataset.copy);
    const withoutPageStyles = (event) => {
      event.clipboardData.setData("text/html", citations.innerHTML);
      event.clipboardData.setData("text/plain", citations.innerText);
      event.preventDefault();
    };
    button.addEventListener("click", () => {
      getSelection().selectAllChildren(citations);
      document.addEventListener("copy", withoutPageStyles);
      button.textContent = document.execCommand("copy") ? messages.copied : messages.selected;
      document.removeEventListener("copy", withoutPageStyles);
      setTimeout(() => (button.textContent = label), 3000);
    });
  }
}
