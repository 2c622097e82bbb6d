// What every page does: the theme, colouring and copying code, and opening the finding that a link names.
"use strict";
{
  const root = document.documentElement;

  // A browser may refuse storage to a page from a file. The theme then lasts for one page.
  const storage = (use) => {
    try {
      return use(localStorage);
    } catch {
      return null;
    }
  };

  const chosen = storage((store) => store.getItem("typequake-theme"));
  if (chosen) root.dataset.theme = chosen;

  const switchTheme = () => {
    const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    root.dataset.theme = (root.dataset.theme ?? preferred) === "dark" ? "light" : "dark";
    storage((store) => store.setItem("typequake-theme", root.dataset.theme));
  };

  const colour = (container) => {
    for (const code of container.querySelectorAll("pre > code:not(.coloured)")) {
      // An excerpt may begin inside a comment, which Prism cannot know.
      if (code.dataset.line && /^\s*\/?\*/.test(code.textContent) && !code.querySelector("mark")) {
        code.className = "coloured comment";
      } else {
        code.className = "coloured language-typescript";
        Prism.highlightElement(code);
      }
    }
  };

  const offerCopies = (container) => {
    for (const block of container.querySelectorAll(".copyable")) {
      const button = Object.assign(document.createElement("button"), { type: "button", className: "copy", textContent: "Copy" });
      button.addEventListener("click", async () => {
        try {
          await navigator.clipboard.writeText(`${block.textContent}\n`);
          button.textContent = "Copied";
        } catch {
          // A page that is served without TLS has no clipboard.
          getSelection().selectAllChildren(block);
          button.textContent = "Selected";
        }
      });
      block.classList.remove("copyable");
      block.after(button);
    }
  };

  const prepare = (container) => {
    colour(container);
    offerCopies(container);
  };

  const openLinked = () => {
    const linked = document.querySelector("details:target") ?? document.getElementById(location.hash.slice(1));
    if (linked instanceof HTMLDetailsElement) {
      for (let box = linked; box; box = box.parentElement.closest("details")) box.open = true;
      linked.scrollIntoView();
    }
  };

  addEventListener("DOMContentLoaded", () => {
    document.getElementById("theme").addEventListener("click", switchTheme);
    document.querySelectorAll(".manual, .card[open], article.card").forEach(prepare);
    document.addEventListener("toggle", (event) => event.target.matches(".card") && prepare(event.target), true);
    openLinked();
  });
  addEventListener("hashchange", openLinked);
}
