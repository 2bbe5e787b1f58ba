// Keeps the learner's place in the URL's fragment, so that a reload or a link resumes there.
// A place is { input, method, part, step, tableStep }; a step of Infinity is the end.
/* global byId, methods, examples */
/* exported presetPlace, readPlace, savePlace */
"use strict";

// What `pawl --explain --html` was given. In a checkout it is empty.
const preset = byId("preset").textContent;

function presetPlace() {
  const given = JSON.parse(preset);
  const example = examples[0].input;
  const pattern = given.pattern ?? example.pattern;
  const text = given.text ?? (given.pattern ? null : example.text);
  return {
    input: { pattern, text: text ?? "", ignoreCase: given.ignoreCase ?? false },
    method: given.method ?? "lps",
    part: text === null ? "table" : "search",
  };
}

// Whatever the fragment lacks, or has wrong, comes from the preset.
function readPlace() {
  const place = presetPlace();
  // If the file was made again for another input, a reload should show that input.
  if (history.state && history.state.preset !== preset) return place;

  const fields = new URLSearchParams(location.hash.slice(1));
  const oneOf = (name, choices) => choices.find((each) => each === fields.get(name)) ?? place[name];
  const number = (name) =>
    fields.get(name) === "end" ? Infinity : parseInt(fields.get(name)) || 0;
  if (fields.has("pattern")) {
    const text = fields.get("text") ?? "";
    const ignoreCase = fields.get("case") === "ignore";
    place.input = { pattern: fields.get("pattern"), text, ignoreCase };
    place.part = text === "" ? "table" : "search";
  }
  return {
    input: place.input,
    method: oneOf("method", methods),
    part: oneOf("part", ["table", "search"]),
    step: number("step"),
    tableStep: number("table-step"),
  };
}

function fragmentOf({ input, method, part, step, tableStep }) {
  const fields = new URLSearchParams({ pattern: input.pattern, text: input.text });
  if (input.ignoreCase) fields.set("case", "ignore");
  fields.set("method", method);
  if (part === "table") fields.set("part", part);
  if (tableStep > 0) fields.set("table-step", tableStep);
  fields.set("step", step === Infinity ? "end" : step);
  return `#${fields}`;
}

// Browsers refuse more than about 100 changes of address in 10 seconds, and a held key makes 300.
// So this is a token bucket: 40 changes are saved at once, and after that four in a second.
const saving = { burst: 40, interval: 250, tokens: 40, refilled: 0, timer: null };

function savePlace(place) {
  clearTimeout(saving.timer);
  const now = performance.now();
  saving.tokens = Math.min(saving.burst, saving.tokens + (now - saving.refilled) / saving.interval);
  saving.refilled = now;
  if (saving.tokens < 1) {
    saving.timer = setTimeout(savePlace, (1 - saving.tokens) * saving.interval, place);
    return;
  }
  saving.tokens -= 1;
  history.replaceState({ preset }, "", new URL(fragmentOf(place), location.href));
}
