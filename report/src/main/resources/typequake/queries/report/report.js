// What every page does: the theme, colouring code, and opening the finding that a link names.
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

  const openLinked = () => {
    const linked = document.querySelector("details:target") ?? document.getElementById(location.hash.slice(1));
    if (linked instanceof HTMLDetailsElement) {
      for (let box = linked; box; box = box.parentElement.closest("details")) box.open = true;
      linked.scrollIntoView();
    }
  };

  addEventListener("DOMContentLoaded", () => {
    document.getElementById("theme").addEventListener("click", switchTheme);
    document.querySelectorAll(".manual, .card[open]").forEach(colour);
    document.addEventListener("toggle", (event) => event.target.matches(".card") && colour(event.target), true);
    openLinked();
  });
  addEventListener("hashchange", openLinked);
}
