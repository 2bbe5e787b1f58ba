// Runs the three searches and records every comparison. This is the one matcher outside the
// library, so a test holds its steps equal to those of `pawl --explain --json`.
/* exported methods, startOf, makeLesson */
"use strict";

const methods = ["lps", "knuth", "naive"];

// Where the pattern's first character lay in the text.
const startOf = (step) => step.i - step.j;

// One comparison of text[i] with pattern[j]. The last four fields say what followed from it.
const newStep = (i, j, equal) => ({ i, j, equal, match: null, fallback: null, shift: 0, kept: 0 });

// KMP, from text[first] on. `entryFor(j)` is the table entry that applies after a mismatch at j,
// or null if there is none. `onMatched` is told the matched length after each text character.
function traceKmp(pattern, text, first, entryFor, onMatched = () => {}) {
  const steps = [];
  let i = first;
  let j = 0;
  while (i < text.length) {
    const step = newStep(i, j, text[i] === pattern[j]);
    steps.push(step);
    if (step.equal) j += 1;
    if (j === pattern.length) step.match = startOf(step);
    let advances = step.equal;
    if (!step.equal || step.match !== null) {
      step.fallback = entryFor(j);
      const next = step.fallback?.value ?? -1;
      step.shift = j - next;
      j = step.kept = Math.max(next, 0);
      advances ||= next < 0;
    }
    if (advances) {
      onMatched(j);
      i += 1;
    }
  }
  return steps;
}

function traceNaive(pattern, text) {
  const steps = [];
  for (let start = 0; start + pattern.length <= text.length; start += 1) {
    let step;
    for (let j = 0; j < pattern.length; j += 1) {
      step = newStep(start + j, j, text[start + j] === pattern[j]);
      steps.push(step);
      if (!step.equal) break;
    }
    if (step.equal) step.match = start;
    step.shift = 1;
  }
  return steps;
}

// Knuth's table leaves out each border that would repeat the comparison that just failed.
function failureTable(pattern, lps) {
  const failure = [-1];
  for (const border of lps) {
    failure.push(pattern[failure.length] === pattern[border] ? failure[border] : border);
  }
  return failure;
}

// The tables and steps for a pattern that is not empty. A character is a code point.
function makeLesson(input) {
  const fold = (string) => string.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const compared = (string) => [...(input.ignoreCase ? fold(string) : string)];
  const pattern = compared(input.pattern);
  const text = compared(input.text);

  // The table is built by a search of the pattern in itself, which reads only finished entries.
  const lps = [0];
  const lpsEntry = (j) => (j > 0 ? { table: "lps", index: j - 1, value: lps[j - 1] } : null);
  const table = traceKmp(pattern, pattern, 1, lpsEntry, (border) => lps.push(border));
  const failure = failureTable(pattern, lps);
  const failureEntry = (j) => ({ table: "failure", index: j, value: failure[j] });

  return {
    input,
    pattern: [...input.pattern],
    text: [...input.text],
    tables: { lps, failure },
    traces: {
      table,
      lps: traceKmp(pattern, text, 0, lpsEntry),
      knuth: traceKmp(pattern, text, 0, failureEntry),
      naive: traceNaive(pattern, text),
    },
  };
}
