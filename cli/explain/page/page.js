// The lesson's state, and the buttons and keys that change it.
/* global byId, overflows, methods, startOf, makeLesson, heading, labelKey, describePeriod */
/* global buildStage, drawStage, drawStory, drawTables, drawCounts, drawMatches */
/* global fillForm, checkInput, watchForm, presetPlace, readPlace, savePlace */
"use strict";

const state = {
  lesson: null,
  part: "search",
  method: "lps",
  // The comparisons made so far in each trace; 0 is the opening picture. The three methods move
  // together, so choosing another part or method loses no place and changes no count.
  positions: { table: 0, lps: 0, knuth: 0, naive: 0 },
  timer: null,
};

const isBuilding = () => state.part === "table";
const trace = () => (isBuilding() ? "table" : state.method);
const position = () => state.positions[trace()];
const lengthOf = (name) => state.lesson.traces[name].length;
const atEnd = (name = trace()) => state.positions[name] === lengthOf(name);
const allFinished = () => methods.every((method) => atEnd(method));
const searchIsNext = () => isBuilding() && atEnd() && state.lesson.text.length > 0;

// Moves one trace. The other methods follow until their pattern is at the same place in the text,
// and has reached the same character there.
function moveTrace(name, wanted) {
  const { traces } = state.lesson;
  const count = Math.max(0, Math.min(wanted, lengthOf(name)));
  state.positions[name] = count;
  if (name === "table") return;
  const now = traces[name][count - 1];
  const isLater = (step) => (startOf(step) - startOf(now) || step.i - now.i) > 0;
  const follow = (method) => {
    if (wanted <= 0) return 0;
    const later = atEnd(name) ? -1 : traces[method].findIndex(isLater);
    return later < 0 ? lengthOf(method) : later;
  };
  for (const method of methods) if (method !== name) state.positions[method] = follow(method);
}

function drawControls() {
  const total = lengthOf(trace());
  byId("scrubber").max = total;
  byId("scrubber").value = position();
  byId("position").textContent = `Step ${position()} of ${total}`;
  byId("play").textContent = state.timer === null ? "Play" : "Pause";
  byId("back").setAttribute("aria-disabled", position() === 0);
  byId("forward").setAttribute("aria-disabled", atEnd() && !searchIsNext());
  for (const button of byId("parts").children) {
    button.setAttribute("aria-pressed", button.dataset.part === state.part);
  }
}

function draw() {
  const { lesson } = state;
  const done = lesson.traces[trace()].slice(0, position());
  byId("race").hidden = isBuilding();
  drawStage(lesson, trace(), done);
  drawStory(lesson, trace(), done);
  drawTables(lesson, trace(), done);
  drawCounts(lesson, state.method, state.positions, allFinished());
  drawMatches(done, atEnd());
  drawControls();
  // Tab stops at a view only if there is something to scroll.
  for (const view of document.querySelectorAll(".view")) view.tabIndex = overflows(view) ? 0 : -1;
}

// Shows and saves the state, and pauses unless told to keep playing.
function update(playing = false) {
  clearTimeout(state.timer);
  const advance = () => seek(position() + 1, true);
  state.timer = playing && !atEnd() ? setTimeout(advance, Number(byId("speed").value)) : null;
  draw();
  const { lesson, method, part, positions } = state;
  const step = allFinished() && positions.lps > 0 ? Infinity : positions[method];
  savePlace({ input: lesson.input, method, part, step, tableStep: positions.table });
}

function seek(wanted, playing = false) {
  moveTrace(trace(), wanted);
  update(playing);
}

function openPart(part) {
  state.part = part;
  buildStage(state.lesson, trace());
  update();
}

function openLesson({ input, method, part, step = 0, tableStep = 0 }) {
  const lesson = makeLesson(input);
  Object.assign(state, { lesson, method });
  moveTrace("table", tableStep);
  moveTrace(method, step);
  byId("title").textContent = heading(lesson.pattern);
  document.title = `KMP, step by step: ${heading(lesson.pattern)}`;
  byId("case-ignored").hidden = !input.ignoreCase;
  byId("label-key").textContent = labelKey([...lesson.pattern, ...lesson.text]);
  byId("period").textContent = describePeriod(lesson);
  openPart(part);
}

// Input that is past the limits stays in its field, and the last lesson stays below it, paused.
function tryLesson(place) {
  if (checkInput(place.input)) openLesson(place);
  else if (state.lesson) update();
  else openLesson(presetPlace());
}

function goTo(place) {
  fillForm(place.input);
  tryLesson(place);
}

const back = () => seek(position() - 1);
const forward = () => (searchIsNext() ? openPart("search") : seek(position() + 1));

function playOrPause() {
  if (state.timer !== null) update();
  else seek(atEnd() ? 0 : position() + 1, true);
}

function chooseMethod(method) {
  state.method = method;
  update();
}

function switchTheme() {
  const { style } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  style.colorScheme = (style.colorScheme || system) === "dark" ? "light" : "dark";
}

const lessonKeys = {
  ArrowLeft: back,
  ArrowRight: forward,
  Home: () => seek(0),
  End: () => seek(Infinity),
  " ": playOrPause,
};

const scrollKeys = {
  ArrowLeft: (view) => view.scrollBy(-view.clientWidth / 4, 0),
  ArrowRight: (view) => view.scrollBy(view.clientWidth / 4, 0),
  Home: (view) => view.scrollTo(0, 0),
  End: (view) => view.scrollTo(view.scrollWidth, view.scrollHeight),
};

function onKey(event) {
  const { key, target } = event;
  if (event.altKey || event.ctrlKey || event.metaKey || !(key in lessonKeys)) return;
  if (target.matches(key === " " ? "textarea, button, select, #ignore-case" : "textarea")) return;
  event.preventDefault();
  if (key in scrollKeys && target.matches(".view") && overflows(target)) scrollKeys[key](target);
  else lessonKeys[key]();
}

// Space belongs to a button that was reached with Tab, but not to one that was merely clicked.
function releaseFocus(event) {
  if (event.detail > 0) event.target.closest("button, #ignore-case")?.blur();
}

// Browsers leave a control where it is if any part of it shows.
function revealFocus({ target }) {
  if (target.matches(":focus-visible")) target.scrollIntoView({ block: "nearest" });
}

function main() {
  for (const button of byId("parts").children) {
    button.addEventListener("click", () => openPart(button.dataset.part));
  }
  for (const button of byId("methods").children) {
    button.addEventListener("click", () => chooseMethod(button.dataset.method));
  }
  byId("back").addEventListener("click", back);
  byId("forward").addEventListener("click", forward);
  byId("play").addEventListener("click", playOrPause);
  byId("theme").addEventListener("click", switchTheme);
  byId("scrubber").addEventListener("input", (event) => seek(event.target.valueAsNumber));
  document.addEventListener("keydown", onKey);
  document.addEventListener("click", releaseFocus);
  document.addEventListener("focusin", revealFocus);
  window.addEventListener("resize", draw);
  window.addEventListener("hashchange", () => goTo(readPlace()));
  watchForm((input) => {
    // A new text does not change the table, so whoever edits it wants to see the search.
    const part = input.text === state.lesson.input.text ? state.part : "search";
    tryLesson({ input, method: state.method, part });
  }, goTo);
  goTo(readPlace());
}

main();
