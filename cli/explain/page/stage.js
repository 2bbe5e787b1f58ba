// Draws the current step: the text, the pattern under it, where it slides to, and why.
// `trace` is "table" or a method, and `done` holds its steps up to the current one.
/* global append, byId, indices, reveal, startOf, label, excerpt */
/* global describeOpening, describeStep, slidesAfter */
/* exported matchesIn, buildStage, drawStage, drawStory */
"use strict";

const marks = { equal: "✓", unequal: "✗", known: "•" };

const matchesIn = (steps) => steps.map((step) => step.match).filter((start) => start !== null);

// While the table is built, the pattern is its own text.
const upperRow = (lesson, trace) => (trace === "table" ? lesson.pattern : lesson.text);

function buildStage(lesson, trace) {
  const building = trace === "table";
  const text = upperRow(lesson, trace).map(label);
  const pattern = lesson.pattern.map(label);
  const rows = [
    ["i", "i", "short", indices(text.length)],
    ["text", building ? "pattern" : "text", "tall", text],
    ["marks", "", "short", text.map(() => "")],
    ["pattern", building ? "prefix" : "pattern", "tall slides", pattern],
    ["j", "j", "short slides", indices(pattern.length)],
    ["landing", "slides to", "tall", pattern],
  ];
  byId("stage-names").replaceChildren();
  byId("stage-rows").replaceChildren();
  for (const [id, name, kind, cells] of rows) {
    append(byId("stage-names"), "div", name, kind).id = `name-${id}`;
    const row = append(byId("stage-rows"), "div", "", `row ${kind}`);
    row.id = `row-${id}`;
    for (const cell of cells) {
      append(row, "span", cell).toggleAttribute("data-long", /^\w{4,}$/.test(cell));
    }
  }
  byId("key-found").hidden = building;
}

function paintRow(id, at, classesOf, textOf) {
  const row = byId(`row-${id}`);
  row.style.transform = `translateX(calc(${at} * var(--cell)))`;
  [...row.children].forEach((cell, index) => {
    cell.className = classesOf(index).filter(Boolean).join(" ");
    if (textOf) cell.textContent = textOf(index);
  });
}

// What is known of each pattern character since the last slide: "known", "equal" or "unequal".
function verdictsOf(done) {
  const slide = done.slice(0, -1).findLastIndex((step) => step.shift > 0);
  const compared = done.slice(slide + 1).map((step) => (step.equal ? "equal" : "unequal"));
  return [...Array(done[slide]?.kept ?? 0).fill("known"), ...compared];
}

function drawStage(lesson, trace, done) {
  const building = trace === "table";
  const { length } = lesson.pattern;
  const step = done.at(-1);
  const { i, j } = step ?? { i: building ? 1 : 0, j: 0 };
  const start = startOf({ i, j });
  const slides = step !== undefined && slidesAfter(lesson, trace, step);
  const landing = start + (slides ? step.shift : 0);
  const verdicts = verdictsOf(done);
  const found = new Set(matchesIn(done).flatMap((at) => lesson.pattern.map((_, k) => at + k)));
  const classesAt = (k) => [verdicts[k], step && k === j && "current"];

  // Near the end, KMP lets the pattern hang over the edge of the text.
  const columns = Math.max(upperRow(lesson, trace).length, landing + length);
  byId("stage-rows").style.setProperty("--columns", columns);
  paintRow("i", 0, (k) => [k === i && "pointer"]);
  paintRow("text", 0, (k) => [...classesAt(k - start), found.has(k) && "found"]);
  paintRow(
    "marks",
    0,
    (k) => [verdicts[k - start]],
    (k) => marks[verdicts[k - start]] ?? "",
  );
  paintRow("pattern", start, (k) => [...classesAt(k), building && k > j && "idle"]);
  paintRow("j", start, (k) => [k === j && "pointer"]);
  paintRow("landing", landing, (k) => [k < step?.kept && "known"]);
  for (const id of ["row-landing", "name-landing"]) byId(id).classList.toggle("blank", !slides);

  // The pattern lands at i + 1 at the furthest, so showing that cell shows every slide.
  const cell = byId("row-j").getBoundingClientRect().width / length;
  const view = byId("stage-view");
  const end = Math.min(landing + length + 1, i + view.clientWidth / cell / 3);
  reveal(view, (start - 1) * cell, Math.max(end, i + 2) * cell);
}

function drawStory(lesson, trace, done) {
  const step = done.at(-1);
  const comparison = byId("comparison");
  if (!step) {
    const { title, idea } = describeOpening(lesson, trace);
    comparison.className = "";
    comparison.textContent = title;
    byId("note").textContent = idea;
    return;
  }
  const building = trace === "table";
  const above = upperRow(lesson, trace)[step.i];
  const below = lesson.pattern[step.j];
  const upper = `${building ? "pattern" : "text"}[${step.i}] "${excerpt([above])}"`;
  const lower = `pattern[${step.j}] "${excerpt([below])}"`;
  const verdict = step.equal ? "equal" : "unequal";
  comparison.className = verdict;
  comparison.textContent = `${marks[verdict]} ${upper} ${step.equal ? "=" : "≠"} ${lower}`;

  const sentences = [describeStep(lesson, trace, step)];
  if (step.equal && above !== below) sentences.push("Case is ignored.");
  if (done.length === lesson.traces[trace].length) {
    sentences.push(building ? "The table is complete." : "The search is over.");
  }
  byId("note").textContent = sentences.join(" ");
}
