// The lists of packages and findings. The address holds the search, the filters, the order and how many rows are shown.
"use strict";
window.typequakeData = {};
{
  const PAGE = 100;
  const SEVERITIES = ["error", "warning", "note"];
  const MEASURES = ["declarations", "downloads"];
  const form = document.getElementById("filters");
  const table = document.getElementById("list");
  const count = document.getElementById("count");
  const more = document.getElementById("more");
  const clear = document.getElementById("clear");
  const headers = [...table.querySelectorAll("th button")];
  const loading = new Map();

  const load = (name) => {
    if (!loading.has(name)) {
      const script = Object.assign(document.createElement("script"), { src: `data/${name}.js` });
      const loaded = new Promise((resolve, reject) => {
        script.onload = () => resolve(typequakeData[name]);
        script.onerror = () => reject(new Error(`data/${name}.js is missing`));
      });
      loading.set(name, loaded);
      document.head.append(script);
    }
    return loading.get(name);
  };

  // Strings become text nodes, so nothing from a package is ever read as markup.
  const element = (tag, properties, ...children) => {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  };
  const cell = (...children) => element("td", {}, ...children);
  const quoted = (...children) => element("td", { className: "quoted" }, ...children);
  const small = (text) => element("small", {}, text);
  const number = (value) => value.toLocaleString("en");
  const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
  const pageOf = (stem, page) => `${stem}${page === 1 ? "" : `-${page}`}.html`;

  // A kind of list gives its rows in batches, and says how to match, order and show them.
  const packageList = (packages, sets) => {
    const rows = packages.map(([name, version, stem, address, status, reason, counts], index) => ({
      name, version, stem, address, status, reason, counts, index,
    }));
    // Where the rows of a figure are. A measure, such as the downloads, has none.
    const linkOf = (row, column) => {
      const severity = SEVERITIES.find((each) => `${each}s` === column);
      if (severity || column === "undecided") {
        const filters = severity ? { proof: "proven", severity } : { proof: column };
        return `findings.html?${new URLSearchParams({ package: row.address, ...filters })}`;
      }
      return MEASURES.includes(column) ? null : `${pageOf(row.stem, 1)}?only=${column}`;
    };
    const figure = (row, value, column) => {
      if (value <= 0) return element("td", { className: "number none" }, value < 0 ? "–" : "0");
      const href = linkOf(row, column);
      return href
        ? element("td", { className: "number" }, element("a", { href, className: "figure" }, number(value)))
        : element("td", { className: "number measure" }, number(value));
    };
    const byCount = (at) => (a, b) => b.counts[at] - a.counts[at];
    return {
      total: rows.length,
      defaultOrder: headers[2].value,
      orders: [
        (a, b) => a.index - b.index,
        (a, b) => compare(a.status, b.status),
        (a, b) => byCount(0)(a, b) || byCount(1)(a, b) || byCount(2)(a, b),
        ...headers.slice(3).map((header, at) => byCount(at + 1)),
      ],
      batches: () => [async () => rows],
      // A set that this run lacks matches nothing.
      filter: (state, members = new Set(sets[state.set]?.[1])) => (row) =>
        (!state.set || members.has(row.index)) && (!state.status || row.status === state.status),
      title: (state) => sets[state.set]?.[0] ?? "Packages",
      nameOf: (value) => sets[value]?.[0],
      text: (row) => `${row.name}@${row.version}`,
      cells: (row) => [
        quoted(element("a", { href: pageOf(row.stem, 1) }, row.name), " ", small(row.version), element("div", {}, small(row.reason))),
        element("td", { className: "whole" }, row.status),
        ...row.counts.map((value, at) => figure(row, value, headers[at + 2].value)),
      ],
    };
  };

  const findingList = (packages, shards) => {
    const rowsOf = async (shard) => {
      const rank = SEVERITIES.indexOf(shard.severity);
      const stored = await load(shard.name);
      shard.loaded ??= stored.splice(0).map(([owner, page, id, rule, proof, option, symbol, file, line, code, isWritten]) => ({
        rank, owner, page, id, rule, proof, option, symbol, file, line, code, isWritten,
      }));
      return shard.loaded;
    };
    // A whole name, with its version or without, means that package alone, since "react" is part of a thousand others.
    const owners = (wanted) => {
      const isNamed = packages.map(([name, version, stem]) => [name, `${name}@${version}`, stem].includes(wanted));
      return isNamed.includes(true) ? isNamed : packages.map(([name, version]) => `${name}@${version}`.toLowerCase().includes(wanted.toLowerCase()));
    };
    const mayMatch = (state, wanted = owners(state.package)) => (shard) =>
      (!state.severity || state.severity.split(" or ").includes(shard.severity)) &&
      wanted.slice(shard.firstPackage, shard.lastPackage + 1).includes(true);
    return {
      total: shards.reduce((sum, shard) => sum + shard.rows, 0),
      title: () => "Findings",
      defaultOrder: "severity",
      orders: [
        (a, b) => a.rank - b.rank,
        (a, b) => compare(a.symbol, b.symbol),
        (a, b) => a.owner - b.owner,
        (a, b) => compare(a.rule, b.rule),
        (a, b) => compare(a.proof, b.proof),
      ],
      batches: (state) => shards.filter(mayMatch(state)).map((shard) => () => rowsOf(shard)),
      filter: (state, wanted = owners(state.package)) => (row) =>
        wanted[row.owner] &&
        (!state.rule || row.rule === state.rule) &&
        (!state.option || row.option === state.option) &&
        (!state.basis || state.basis === (row.isWritten ? "written code" : "witness")) &&
        (!state.proof || row.proof === state.proof),
      text: (row) => `${packages[row.owner][0]}@${packages[row.owner][1]} ${row.symbol} ${row.file}:${row.line} ${row.rule} ${row.option} ${row.code} ${row.id}`,
      cells: (row) => {
        const [name, version, stem] = packages[row.owner];
        const href = `${pageOf(stem, row.page)}#${encodeURIComponent(row.id)}`;
        return [
          cell(element("span", { className: `badge ${SEVERITIES[row.rank]}` }, SEVERITIES[row.rank])),
          quoted(element("a", { href, className: "symbol" }, row.symbol || "(file)"), element("br"), small(`${row.file}:${row.line}`)),
          quoted(name, " ", small(version)),
          cell(row.rule, element("br"), small(row.option)),
          element("td", { className: "whole" }, row.proof),
        ];
      },
    };
  };

  const start = (list) => {
    let sort = list.defaultOrder;
    let shown = PAGE;
    let latest = 0;
    let focused;

    // Keeps only the rows to show, so that a million matches never have to be sorted.
    const refresh = async () => {
      const turn = ++latest;
      const state = Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, value.trim()]));
      const column = Math.max(0, headers.findIndex((header) => header.value === sort.replace(/^-/, "")));
      const sign = sort.startsWith("-") ? -1 : 1;
      const order = (a, b) => sign * list.orders[column](a, b);
      const words = state.q.toLowerCase().split(/\s+/).filter(Boolean);
      const passes = list.filter(state);
      const hasWords = (text) => words.every((word) => text.includes(word));
      remember(state);
      markOrder(column, sign);
      document.querySelector("h1").textContent = list.title(state);

      let top = [];
      let matches = 0;
      const batches = list.batches(state);
      for (const [index, batch] of batches.entries()) {
        const rows = await batch();
        if (turn !== latest) return;
        const last = top[shown - 1];
        const before = top.length;
        for (const row of rows) {
          if (passes(row) && (words.length === 0 || hasWords(list.text(row).toLowerCase()))) {
            matches++;
            if (!last || order(row, last) < 0) top.push(row);
          }
        }
        const changed = top.length > before;
        top = top.sort(order).slice(0, shown);
        if (changed || index === 0) draw(top);
        tell(matches, index < batches.length - 1);
        // Lets the browser paint, and take the next key, between two batches.
        await new Promise((resolve) => setTimeout(resolve));
      }
      if (batches.length === 0) {
        draw([]);
        tell(0, false);
      }
    };

    const draw = (rows) => {
      const body = document.createElement("tbody");
      for (const row of rows) body.append(element("tr", {}, ...list.cells(row)));
      table.tBodies[0].replaceWith(body);
      labelCells(table);
      // The reader goes on at the first new row, and not at a button that has moved or gone.
      body.rows[focused]?.querySelector("a").focus();
    };

    const tell = (matches, searching) => {
      count.textContent = `${number(matches)} of ${number(list.total)} ${form.dataset.kind}${searching ? " so far…" : ""}`;
      more.hidden = matches <= shown;
      clear.hidden = searching || matches === list.total;
    };

    const remember = (state) => {
      const view = { sort: sort === list.defaultOrder ? "" : sort, rows: shown === PAGE ? "" : shown };
      const kept = Object.entries({ ...state, ...view }).filter(([, value]) => value);
      history.replaceState(null, "", kept.length ? `?${new URLSearchParams(kept)}` : location.pathname);
    };

    const markOrder = (column, sign) =>
      headers.forEach(({ parentElement: header }, index) => {
        const rising = header.classList.contains("number") === sign < 0;
        header.ariaSort = index !== column ? null : rising ? "ascending" : "descending";
      });

    const update = (rows, focus) => {
      focused = focus;
      shown = rows;
      refresh().catch(fail);
    };

    const follow = (query) => {
      const address = new URLSearchParams(query);
      for (const field of form.elements) {
        const value = address.get(field.name) ?? "";
        // A link may name a value that this run lacks. It must then match nothing, not everything.
        if (field.options && ![...field.options].some((option) => option.value === value)) {
          field.add(new Option(list.nameOf?.(value) ?? value, value));
        }
        field.value = value;
      }
      sort = address.get("sort") ?? list.defaultOrder;
      update(Math.max(PAGE, Number.parseInt(address.get("rows")) || 0));
    };

    // The browser restores the form's old values after this event, so the address is read later.
    addEventListener("popstate", () => setTimeout(() => follow(location.search)));
    clear.addEventListener("click", () => {
      follow("");
      form.elements.q.focus();
    });
    form.addEventListener("input", () => update(PAGE));
    form.addEventListener("change", (event) => event.target.options && update(PAGE));
    form.addEventListener("submit", (event) => event.preventDefault());
    more.addEventListener("click", () => update(shown + PAGE, shown));
    for (const header of headers) {
      header.addEventListener("click", () => {
        sort = sort === header.value ? `-${header.value}` : header.value;
        update(PAGE);
      });
    }
    addEventListener("keydown", (event) => {
      if (event.key === "/" && !form.contains(event.target)) {
        event.preventDefault();
        form.elements.q.focus();
      }
    });
    follow(location.search);
  };

  const fail = (error) => {
    count.textContent = `The list is incomplete: ${error.message}.`;
  };

  const ready =
    form.dataset.kind === "packages"
      ? Promise.all([load("packages"), load("sets")]).then((data) => packageList(...data))
      : Promise.all([load("packages"), load("shards")]).then((data) => findingList(...data));
  ready.then(start).catch(fail);
}
