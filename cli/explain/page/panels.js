// Draws the cards under the controls: the tables, and each method's count of comparisons.
/* global append, byId, indices, overflows, reveal, methods, label, counted, matchesIn */
/* exported drawTables, drawCounts, drawMatches */
"use strict";

// While the lps table is being built, only its finished entries show.
function drawTables(lesson, trace, done) {
  const building = trace === "table";
  const step = done.at(-1);
  const written = step ? step.i + (step.fallback ? 0 : 1) : 1;
  const lps = lesson.tables.lps.map((value, j) => (building && j >= written ? "" : value));
  const { failure } = lesson.tables;
  const rows = { j: indices(failure.length), pattern: lesson.pattern.map(label), lps, failure };
  const inUse = { table: "lps", lps: "lps", knuth: "failure" }[trace];

  byId("table").replaceChildren();
  for (const [name, values] of Object.entries(rows)) {
    const unused = name in lesson.tables && name !== inUse;
    const row = append(byId("table"), "tr", "", unused ? "unused" : "");
    row.id = `table-${name}`;
    // Knuth's table is derived from the finished lps table.
    row.classList.toggle("blank", name === "failure" && building && written < lps.length);
    append(row, "th", name).scope = "row";
    for (const value of values) append(row, "td", value);
  }

  const active = step?.fallback ?? (building ? { table: "lps", index: written - 1 } : null);
  if (!active) return;
  const [name, ...cells] = byId(`table-${active.table}`).children;
  const cell = cells[active.index];
  cell.className = "lit";
  const { offsetLeft: left, offsetWidth: width } = cell;
  reveal(byId("table-view"), left - name.offsetWidth - width, left + 2 * width);
}

// `positions` holds the number of comparisons that each method has made.
function drawCounts(lesson, chosen, positions, finished) {
  const most = Math.max(1, ...methods.map((method) => lesson.traces[method].length));
  for (const button of byId("methods").children) {
    const { method } = button.dataset;
    button.setAttribute("aria-pressed", method === chosen);
    button.querySelector(".count").textContent = positions[method];
    button.style.setProperty("--share", `${(100 * positions[method]) / most}%`);
  }
  byId("race-title").textContent = `Comparisons ${finished ? "in all" : "to get this far"}`;
  byId("naive-ahead").hidden = !finished || positions.naive >= positions.lps;
}

function drawMatches(done, finished) {
  const starts = matchesIn(done);
  const count = starts.length > 0 ? counted(starts.length, "match", "matches") : "No match";
  const ending = starts.length > 0 ? ", at" : ".";
  byId("match-count").textContent = count + (finished ? "" : " so far") + ending;
  const list = byId("matches");
  list.textContent = starts.join(", ");
  // A long list shows its end, which must not pass for the whole.
  if (overflows(list)) byId("match-count").append(" …");
  list.scrollTop = list.scrollHeight;
}
