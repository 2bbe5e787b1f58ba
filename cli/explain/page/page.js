// Draws the steps that pawl recorded. It runs no search: every fact comes from `lesson`.
// The user's text reaches the document only through textContent.
"use strict";

const byId = (id) => document.getElementById(id);
const lesson = JSON.parse(byId("lesson").textContent);
const marks = { equal: "✓", unequal: "✗", known: "•" };

// `position` counts the comparisons made so far; 0 is the opening picture.
const state = { part: "building", method: lesson.method, position: 0, timer: null };

const isBuilding = () => state.part === "building";
const trace = () => (isBuilding() ? lesson.building : lesson.searches[state.method]);
const upperRow = () => (isBuilding() ? lesson.pattern : lesson.text);
const stepsSoFar = () => trace().steps.slice(0, state.position);
const atEnd = () => state.position === trace().steps.length;
const startOf = (step) => step.i - step.j;
const indices = (count) => Array.from({ length: count }, (_, index) => index);

function append(parent, tag, text = "", className = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  child.className = className;
  return child;
}

// Scrolls sideways no further than it takes to show `from` to `to`, or failing that, `to`.
function reveal(view, from, to) {
  const left = Math.max(Math.min(view.scrollLeft, from), to - view.clientWidth);
  const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const near = Math.abs(left - view.scrollLeft) < view.clientWidth;
  view.scrollTo({ left, behavior: near && !still ? "smooth" : "instant" });
}

// The stage: the text, the pattern under it, and the place where the pattern lands next.

// Near the end, KMP lets the pattern hang over the edge of the text.
function stageColumns() {
  const last = (isBuilding() ? lesson.building : lesson.searches.lps).steps.at(-1);
  return Math.max(upperRow().length, (last ? startOf(last) : 1) + lesson.pattern.length);
}

function buildStage() {
  const text = upperRow();
  const pattern = lesson.pattern;
  const rows = [
    ["i", "i", "short", indices(text.length)],
    ["text", isBuilding() ? "pattern" : "text", "tall", text],
    ["marks", "", "short", text.map(() => "")],
    ["pattern", isBuilding() ? "prefix" : "pattern", "tall slides", pattern],
    ["j", "j", "short slides", indices(pattern.length)],
    ["landing", "slides to", "tall", pattern],
  ];
  byId("stage-names").replaceChildren();
  byId("stage-rows").replaceChildren();
  byId("stage-rows").style.setProperty("--columns", stageColumns());
  for (const [id, name, kind, cells] of rows) {
    append(byId("stage-names"), "div", name, kind).id = `name-${id}`;
    const row = append(byId("stage-rows"), "div", "", `row ${kind}`);
    row.id = `row-${id}`;
    for (const label of cells) {
      append(row, "span", label).toggleAttribute("data-long", /^\w{4,}$/.test(label));
    }
  }
  byId("key-found").hidden = isBuilding();
}

function paintRow(id, at, classesOf, textOf) {
  const row = byId(`row-${id}`);
  // As a share of the row's own width, so that the rounding of cell widths cannot add up.
  row.style.transform = `translateX(${(100 * at) / Math.max(1, row.children.length)}%)`;
  [...row.children].forEach((cell, index) => {
    cell.className = classesOf(index).filter(Boolean).join(" ");
    if (textOf) cell.textContent = textOf(index);
  });
}

// What is known of each pattern character since the last slide: "known", "equal" or "unequal".
function verdictsOf(done) {
  if (done.length === 0) return [];
  const slide = done.slice(0, -1).findLastIndex((step) => step.shift > 0);
  const compared = done.slice(slide + 1).map((step) => (step.equal ? "equal" : "unequal"));
  return [...Array(done[slide]?.kept ?? 0).fill("known"), ...compared];
}

const matchesIn = (steps) => steps.map((step) => step.match).filter((start) => start !== null);

function drawStage(done) {
  const step = done.at(-1);
  const opening = isBuilding() ? 1 : 0;
  const { i, j } = step ?? { i: opening, j: 0 };
  const start = i - j;
  const verdicts = verdictsOf(done);
  const found = new Set(matchesIn(done).flatMap((at) => lesson.pattern.map((_, k) => at + k)));
  const classesAt = (k) => [verdicts[k], step && k === j && "current"];

  paintRow("i", 0, (k) => [k === i && "pointer"]);
  paintRow("text", 0, (k) => [...classesAt(k - start), found.has(k) && "found"]);
  paintRow(
    "marks",
    0,
    (k) => [verdicts[k - start]],
    (k) => marks[verdicts[k - start]] ?? "",
  );
  paintRow("pattern", start, (k) => [...classesAt(k), isBuilding() && k > j && "idle"]);
  paintRow("j", start, (k) => [k === j && "pointer"]);
  paintRow("landing", start + (step?.shift ?? 0), (k) => [k < step?.kept && "known"]);
  const slides = step?.shift > 0 && !atEnd();
  for (const id of ["row-landing", "name-landing"]) byId(id).classList.toggle("blank", !slides);

  const cell = byId("row-j").getBoundingClientRect().width / lesson.pattern.length;
  const view = byId("stage-view");
  const end = Math.min(start + lesson.pattern.length + 1, i + view.clientWidth / cell / 3);
  reveal(view, (start - 1) * cell, Math.max(end, i + 1) * cell);
}

function drawStory(step) {
  const comparison = byId("comparison");
  if (!step) {
    comparison.className = "";
    comparison.textContent = isBuilding() ? "Building the lps table" : `The ${state.method} method`;
    byId("note").textContent = trace().idea;
    return;
  }
  const verdict = step.equal ? "equal" : "unequal";
  const upper = `${isBuilding() ? "pattern" : "text"}[${step.i}] "${upperRow()[step.i]}"`;
  const lower = `pattern[${step.j}] "${lesson.pattern[step.j]}"`;
  const ending = isBuilding() ? " The table is complete." : " The search is over.";
  comparison.className = verdict;
  comparison.textContent = `${marks[verdict]} ${upper} ${step.equal ? "=" : "≠"} ${lower}`;
  byId("note").textContent = step.note + (atEnd() ? ending : "");
}

// The tables. While the lps table is being built, only its finished entries show.

function drawTables(step) {
  const written = step ? step.i + (step.fallback ? 0 : 1) : 1;
  const lps = lesson.tables.lps.map((value, j) => (isBuilding() && j >= written ? "" : value));
  const rows = { j: indices(lps.length + 1), pattern: lesson.pattern, ...lesson.tables, lps };
  const inUse = isBuilding() ? "lps" : { lps: "lps", knuth: "failure" }[state.method];

  byId("table").replaceChildren();
  for (const [name, values] of Object.entries(rows)) {
    const unused = name in lesson.tables && name !== inUse;
    const row = append(byId("table"), "tr", "", unused ? "unused" : "");
    row.id = `table-${name}`;
    // Knuth's table is derived from the finished lps table.
    row.classList.toggle("blank", name === "failure" && isBuilding() && !atEnd());
    append(row, "th", name).scope = "row";
    for (const value of values) append(row, "td", value);
  }

  const active = step?.fallback ?? (isBuilding() ? { table: "lps", index: written - 1 } : null);
  if (!active) return;
  const [name, ...cells] = byId(`table-${active.table}`).children;
  const cell = cells[active.index];
  cell.className = "lit";
  const { offsetLeft: left, offsetWidth: width } = cell;
  reveal(byId("table-view"), left - name.offsetWidth - width, left + 2 * width);
}

// The running counts: what each method has spent by the time its pattern reaches the same place,
// and the same character there.

function positionIn(method) {
  const { steps } = lesson.searches[method];
  if (state.position === 0) return 0;
  if (atEnd()) return steps.length;
  const now = trace().steps[state.position - 1];
  const later = steps.findIndex((step) => (startOf(step) - startOf(now) || step.i - now.i) > 0);
  return later < 0 ? steps.length : later;
}

function buildRace() {
  for (const method of Object.keys(lesson.searches)) {
    const button = append(byId("methods"), "button");
    button.dataset.method = method;
    append(button, "span", method, "name");
    append(button, "span", "", "count");
    append(button, "span", "", "bar");
    button.addEventListener("click", () => {
      const position = positionIn(method);
      state.method = method;
      seek(position);
    });
  }
}

function drawRace(done) {
  byId("race").hidden = isBuilding();
  if (isBuilding()) return;
  const most = Math.max(1, ...Object.values(lesson.searches).map(({ steps }) => steps.length));
  for (const button of byId("methods").children) {
    const count = positionIn(button.dataset.method);
    button.setAttribute("aria-pressed", button.dataset.method === state.method);
    button.querySelector(".count").textContent = count;
    button.style.setProperty("--share", `${(100 * count) / most}%`);
  }
  byId("race-title").textContent = `Comparisons ${atEnd() ? "in all" : "to get this far"}`;
  const starts = matchesIn(done).join(", ") || "none";
  byId("matches").textContent = atEnd() ? lesson.result : `Matches so far: ${starts}`;
}

// Playback.

const searchIsNext = () => isBuilding() && atEnd() && lesson.text !== null;

function drawControls() {
  const total = trace().steps.length;
  byId("scrubber").max = total;
  byId("scrubber").value = state.position;
  byId("position").textContent = `Step ${state.position} of ${total}`;
  byId("play").textContent = state.timer === null ? "Play" : "Pause";
  byId("back").setAttribute("aria-disabled", state.position === 0);
  byId("forward").setAttribute("aria-disabled", atEnd() && !searchIsNext());
  for (const button of byId("parts").children) {
    button.setAttribute("aria-pressed", button.dataset.part === state.part);
  }
}

function draw() {
  const done = stepsSoFar();
  drawStage(done);
  drawStory(done.at(-1));
  drawRace(done);
  drawTables(done.at(-1));
  drawControls();
}

// Goes to a step, and pauses there unless told to keep playing.
function seek(position, playing = false) {
  clearTimeout(state.timer);
  state.position = Math.max(0, Math.min(position, trace().steps.length));
  const advance = () => seek(state.position + 1, true);
  state.timer = playing && !atEnd() ? setTimeout(advance, Number(byId("speed").value)) : null;
  draw();
}

function openPart(part) {
  state.part = part;
  buildStage();
  seek(0);
}

const back = () => seek(state.position - 1);
const forward = () => (searchIsNext() ? openPart("search") : seek(state.position + 1));

function playOrPause() {
  if (state.timer !== null) seek(state.position);
  else seek(atEnd() ? 0 : state.position + 1, true);
}

function switchTheme() {
  const { style } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  style.colorScheme = (style.colorScheme || system) === "dark" ? "light" : "dark";
}

const keys = {
  ArrowLeft: back,
  ArrowRight: forward,
  Home: () => seek(0),
  End: () => seek(Infinity),
  " ": playOrPause,
};

function onKey(event) {
  if (event.altKey || event.ctrlKey || event.metaKey || !(event.key in keys)) return;
  if (event.key === " " && event.target.matches("button, select")) return;
  event.preventDefault();
  keys[event.key]();
}

// Space belongs to a button that was reached with Tab, but not to one that was merely clicked.
function releaseFocus(event) {
  if (event.detail > 0) event.target.closest("button")?.blur();
}

function main() {
  document.title = `KMP, step by step: ${lesson.title}`;
  byId("title").textContent = lesson.title;
  for (const note of [lesson.labelKey, ...lesson.notes].filter(Boolean)) {
    append(byId("note-list"), "p", note);
  }
  byId("parts").hidden = lesson.text === null;
  for (const button of byId("parts").children) {
    button.addEventListener("click", () => openPart(button.dataset.part));
  }
  byId("back").addEventListener("click", back);
  byId("forward").addEventListener("click", forward);
  byId("play").addEventListener("click", playOrPause);
  byId("theme").addEventListener("click", switchTheme);
  byId("scrubber").addEventListener("input", (event) => seek(event.target.valueAsNumber));
  document.addEventListener("keydown", onKey);
  document.addEventListener("click", releaseFocus);
  window.addEventListener("resize", draw);
  buildRace();
  openPart(lesson.text === null ? "building" : "search");
}

main();
