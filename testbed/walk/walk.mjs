// Opens every page of report sites at a phone's width, follows every link, and prints each fault.
// Usage: node walk.mjs SITE...
//
// A figure is an a.figure, and its link has to show so many rows: those of a list, or those marked data-row in the
// element after the #, or else in the page and its next pages. A number in a summary counts the rows of its details.
// Any other number is a fault, but for 0, a quotation (.quoted, code), or a .measure, which counts nothing with rows.
import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { openTab } from "./browser.mjs";

const PHONE = 390;

// In a list's page: goes to each address as the back button would, and reads how many rows match.
async function countMatches(queries) {
  const status = document.getElementById("count");
  const settled = () =>
    new Promise((done) => {
      const look = () => /^[\d,]+ of [\d,]+ \w+$|incomplete/.test(status.textContent) && (watcher.disconnect(), done());
      const watcher = new MutationObserver(look);
      watcher.observe(status, { childList: true });
      look();
    });
  await settled();
  const counts = [];
  for (const query of queries) {
    status.textContent = "";
    history.replaceState(null, "", query || location.pathname);
    dispatchEvent(new PopStateEvent("popstate"));
    await settled();
    counts.push(Number.parseInt(status.textContent.replaceAll(",", "")));
  }
  return counts;
}

// In any page: its links, its rows, and the faults that it has on its own.
function survey() {
  const NUMBER = /(?<![\p{L}\d.,@:/#_-])\d+(,\d{3})*(?![\p{L}\d:/_-]|[.,]\d)/u;
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const valueOf = (text) => Number(NUMBER.exec(text)?.[0].replaceAll(",", ""));
  const rowsIn = (box) => all("[data-row]", box).filter((row) => !row.hidden && !box.contains(row.parentElement.closest("[data-row]")?.parentElement));
  // Where a page shows only one kind of row, its lists of other things do not count.
  const counted = (box) => rowsIn(box).filter((row) => row.dataset.row || !location.search).length;
  const main = document.querySelector("main");
  const faults = [];
  const texts = document.createTreeWalker(main, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { data, parentElement: parent } = texts.currentNode;
    if (parent.closest("a.figure, [hidden], pre, code, svg, .symbol, .percent, .quoted, .measure")) continue;
    for (const [number] of data.matchAll(new RegExp(NUMBER, "gu"))) {
      const box = parent.closest("summary")?.parentElement;
      if (valueOf(number) !== 0 && valueOf(number) !== (box && rowsIn(box).length)) {
        faults.push(`${number} is no link to its rows, in "${parent.textContent.replace(/\s+/g, " ").trim().slice(0, 100)}"`);
      }
    }
  }
  all("details").forEach((box) => (box.open ||= !box.closest(".repeats") && box.querySelector("table") !== null));
  const width = document.documentElement.clientWidth;
  if (document.documentElement.scrollWidth > width) faults.push("the page is wider than a phone");
  const clipped = all("td, th").find((cell) => cell.getBoundingClientRect().right > width);
  if (clipped) faults.push(`a phone hides the cell "${clipped.textContent.trim().slice(0, 60)}"`);
  return {
    faults,
    isList: document.getElementById("list") !== null,
    next: document.querySelector("a[rel=next]")?.href,
    rows: Object.fromEntries([["", counted(main)], ...all("[id]").map((box) => [box.id, counted(box)])]),
    links: all("a[href]").map((link) => ({ href: link.href, figure: link.matches(".figure") ? valueOf(link.textContent) || -1 : null })),
  };
}

async function walk(tab, site) {
  const top = pathToFileURL(resolve(site)).href + "/";
  const faults = new Set();
  const fault = (page, text) => faults.add(`${site}/${page.replace(top, "")}: ${text}`);
  const pages = new Map();
  const visit = async (address) => {
    if (!pages.has(address)) {
      await tab.open(address);
      if (await tab.run(() => document.getElementById("list") !== null)) await tab.run(countMatches, ["?rows=1000"]);
      pages.set(address, await tab.run(survey));
      [...pages.get(address).faults, ...tab.errors.splice(0)].forEach((text) => fault(address, text));
    }
    return pages.get(address);
  };
  for (const file of readdirSync(site, { recursive: true }).filter((name) => name.endsWith(".html"))) {
    await visit(pathToFileURL(resolve(site, file)).href);
  }

  const links = [...pages].flatMap(([from, page]) => page.links.map((link) => ({ from, ...link, url: new URL(link.href) })));
  const toLists = new Map();
  const compare = (link, rows) => rows === link.figure || fault(link.from, `${link.figure} links to ${rows} rows, at ${link.href.replace(top, "")}`);
  for (const link of links.filter(({ url }) => url.protocol === "file:")) {
    const file = `file://${link.url.pathname}`;
    const anchor = decodeURIComponent(link.url.hash.slice(1));
    if (!existsSync(fileURLToPath(file))) {
      fault(link.from, `the link to ${link.href} is dead`);
    } else if (!pages.has(file)) {
      if (link.figure !== null) fault(link.from, `${link.figure} links to no page of the site`);
    } else if (!(anchor in pages.get(file).rows)) {
      fault(link.from, `${link.href.replace(top, "")} names no element`);
    } else if (link.figure !== null && pages.get(file).isList) {
      toLists.set(file, [...(toLists.get(file) ?? []), link]);
    } else if (link.figure !== null) {
      let rows = 0;
      for (let next = file + link.url.search; next; next = pages.get(next).next) rows += (await visit(next)).rows[anchor] ?? 0;
      compare(link, rows);
    }
  }
  for (const [list, figures] of toLists) {
    await tab.open(list);
    const queries = [...new Set(figures.map((link) => link.url.search))];
    const counts = new Map();
    while (queries.length > 0) {
      const batch = queries.splice(0, 100);
      (await tab.run(countMatches, batch)).forEach((count, index) => counts.set(batch[index], count));
    }
    figures.forEach((link) => compare(link, counts.get(link.url.search)));
  }
  faults.forEach((text) => console.log(text));
  const figures = links.filter((link) => link.figure !== null).length;
  console.log(`${site}: ${pages.size} pages, ${links.length} links, ${figures} figures, ${faults.size} faults`);
  return faults.size;
}

const tab = await openTab(PHONE);
try {
  for (const site of process.argv.slice(2)) if (await walk(tab, site)) process.exitCode = 1;
} finally {
  await tab.close();
}
