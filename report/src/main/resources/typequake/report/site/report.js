// What every page does: the theme, colouring and copying code, labelling and sorting tables, and opening the finding that a link names.
"use strict";

// Gives each cell its column's heading, which a phone shows beside it. One without text gets none, and is left out there.
function labelCells(table) {
  const headings = [...table.tHead.rows[0].cells].flatMap((heading) => Array(heading.colSpan).fill(heading.textContent));
  for (const row of table.tBodies[0]?.rows ?? []) {
    [...row.cells].forEach((cell, column) => (cell.dataset.label = cell.textContent.trim() && (headings[column] || " ")));
  }
  table.classList.add("labelled");
}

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

  // A script that needs files of this site learns where that is.
  const locate = (container) => {
    const top = new URL(".", document.querySelector(".brand").href);
    const site = top.protocol === "file:" ? decodeURIComponent(top.pathname) : top.href;
    const word = `'${site.slice(0, -1).replaceAll("'", "'\\''")}'`;
    for (const script of container.querySelectorAll(".script")) {
      script.textContent = script.textContent.replace(/^(\(\nset -e\nSITE=)\$\{.*/, (_, start) => start + word);
    }
  };

  const prepare = (container) => {
    locate(container);
    colour(container);
    offerCopies(container);
  };

  const offerSorting = (table) => {
    const headings = [...table.tHead.rows[0].cells];
    const rows = [...table.tBodies[0].rows];
    let columns = 0;
    for (const heading of headings) {
      const column = (columns += heading.colSpan) - 1;
      const isNumber = heading.classList.contains("number");
      const text = (row) => row.cells[column].textContent;
      const value = (row) => Number.parseInt(text(row).replaceAll(",", "")) || 0;
      const button = Object.assign(document.createElement("button"), { type: "button", textContent: heading.textContent });
      button.addEventListener("click", () => {
        const rising = heading.ariaSort ? heading.ariaSort === "descending" : !isNumber;
        headings.forEach((other) => (other.ariaSort = other !== heading ? null : rising ? "ascending" : "descending"));
        const order = (a, b) => (rising ? 1 : -1) * (isNumber ? value(a) - value(b) : text(a).localeCompare(text(b)));
        table.tBodies[0].append(...rows.toSorted(order));
      });
      heading.replaceChildren(button);
    }
  };

  // With ?only=broken, a page shows just the rows that are marked so.
  const showOnly = (kind) => {
    const rows = [...document.querySelectorAll("[data-row]:not([data-row=''])")];
    rows.forEach((row) => (row.hidden = !row.dataset.row.split(" ").includes(kind)));
    for (const group of document.querySelectorAll("main :is(details, section):has([data-row][hidden])")) {
      group.hidden = !group.querySelector("[data-row]:not([hidden])");
    }
    document.querySelectorAll("a[rel=next], a[rel=prev]").forEach((link) => (link.search = location.search));
    const note = Object.assign(document.createElement("p"), { className: "caution", textContent: `Only rows that are ${kind} are shown. ` });
    note.append(Object.assign(document.createElement("a"), { href: location.pathname, textContent: "Show all" }));
    document.querySelector("h1").after(note);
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
    document.querySelectorAll("table:has(> thead)").forEach(labelCells);
    document.querySelectorAll("table.sortable").forEach(offerSorting);
    const only = new URLSearchParams(location.search).get("only");
    if (only) showOnly(only);
    openLinked();
  });
  addEventListener("hashchange", openLinked);
}
