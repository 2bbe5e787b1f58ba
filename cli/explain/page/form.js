// The fields, their limits and the examples. An input is { pattern, text, ignoreCase }.
/* global append, byId */
/* exported examples, fillForm, checkInput, watchForm */
"use strict";

const limits = { pattern: 64, text: 1000 };

const examples = [
  ["A first search", "ababc", "abababxababc", "lps"],
  ["The naive method's worst case", "aaaab", "aaaaaaaaaaaaaaab", "naive"],
  ["Where Knuth's table saves work", "aaaab", "aaaacaaaacaaaab", "knuth"],
  ["Overlapping matches", "abab", "abababab", "lps"],
  ["A border that cannot grow", "aabaaab", "aabaabaaab", "lps", "table"],
  ["Ignoring case", "to be", "To be, or not TO BE", "lps", "search", true],
].map(([name, pattern, text, method, part = "search", ignoreCase = false]) => ({
  name,
  input: { pattern, text, ignoreCase },
  method,
  part,
}));

// What the fields stand for. A field turns CR into LF, so it is read only when it is edited.
let typed;

function fillForm(input) {
  typed = input;
  byId("pattern").value = input.pattern;
  byId("text").value = input.text;
  byId("ignore-case").checked = input.ignoreCase;
}

function problemWith(name, value) {
  const { length } = [...value];
  if (name === "pattern" && length === 0) return "Type a pattern of at least one character.";
  if (length <= limits[name]) return "";
  return `The ${name} has ${length} characters, and the limit is ${limits[name]}.`;
}

// Styles the fields for this input, and returns whether it is within the limits. If it is not, a
// message under the fields says why.
function checkInput(input) {
  const problems = Object.keys(limits).map((name) => {
    const problem = problemWith(name, input[name]);
    byId(name).setAttribute("aria-invalid", problem !== "");
    byId(name).classList.toggle("multiline", /[\r\n]/.test(input[name]));
    return problem;
  });
  const message = problems.join(" ").trim();
  byId("problem").textContent = message;
  document.body.classList.toggle("stale", message !== "");
  return message === "";
}

function watchForm(onInput, onExample) {
  const edit = (change) => {
    typed = { ...typed, ...change };
    byId("examples").selectedIndex = 0;
    onInput(typed);
  };
  for (const name of Object.keys(limits)) {
    const field = byId(name);
    field.addEventListener("input", () => edit({ [name]: field.value }));
    // Enter leaves the field, so that the keys step the lesson. Shift+Enter types a line break.
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      byId("play").focus();
    });
  }
  byId("ignore-case").addEventListener("change", ({ target }) =>
    edit({ ignoreCase: target.checked }),
  );
  for (const { name } of examples) append(byId("examples"), "option", name);
  byId("examples").addEventListener("change", ({ target }) => {
    if (target.selectedIndex > 0) onExample(examples[target.selectedIndex - 1]);
  });
}
