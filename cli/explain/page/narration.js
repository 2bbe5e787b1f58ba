// Puts steps into words. A step's note is the one that ../narration.cpp gives it.
/* global startOf, excerpt */
/* exported counted, describeOpening, describeStep, describePeriod, slidesAfter */
"use strict";

const counted = (count, one, many) => `${count} ${count === 1 ? one : many}`;
const quotedPrefix = (lesson, length) => `"${excerpt(lesson.pattern.slice(0, length))}"`;
const spell = ({ table, index, value }) => `${table}[${index}] = ${value}`;

const openings = {
  table: {
    title: "Building the lps table",
    idea:
      "lps[i] is the length of the longest border (a prefix that is also a suffix) of " +
      "pattern[0..i]. To find it, the pattern is searched for in itself. lps[0] is always 0.",
  },
  lps: {
    title: "KMP with the lps table",
    idea:
      "i never goes back. On a mismatch, j falls back to lps[j-1]. That slides the pattern to " +
      "the next place where a match could still begin.",
  },
  knuth: {
    title: "KMP with Knuth's failure table",
    idea:
      "i never goes back. On a mismatch, j falls back to failure[j], which also skips the " +
      "places where the same comparison would fail again.",
  },
  naive: {
    title: "The naive method",
    idea:
      "There is no table. The pattern is tried from its first character at each place where it " +
      "fits, so i goes back over text that it has already read.",
  },
};

// What to say before the first step of a trace, which is "table" or a method.
function describeOpening(lesson, trace) {
  const { title, idea } = openings[trace];
  if (trace === "table" || lesson.traces[trace].length > 0) return { title, idea };
  if (lesson.text.length === 0) return { title, idea: "Type a text above to watch the search." };
  return { title, idea: "The pattern is longer than the text, so there is no place to try it." };
}

// The naive method stops at the last place where the pattern fits. KMP slides past the end.
const slidesAfter = (lesson, trace, step) =>
  step.shift > 0 &&
  (trace !== "naive" || startOf(step) + lesson.pattern.length < lesson.text.length);

function describeTableStep(lesson, step) {
  const written = spell({ table: "lps", index: step.i, value: lesson.tables.lps[step.i] });
  if (step.equal) return `The border grows to ${quotedPrefix(lesson, step.j + 1)}, so ${written}.`;
  if (!step.fallback) return `No border is left to try, so ${written}.`;
  const next =
    step.kept > 0 ? `its own border, ${quotedPrefix(lesson, step.kept)}` : "to start a new one";
  const border = quotedPrefix(lesson, step.j);
  return `The border ${border} cannot grow. Fall back to j = ${spell(step.fallback)} and try ${next}.`;
}

function describeNaiveSlide(lesson, step) {
  if (!slidesAfter(lesson, "naive", step)) return "The pattern has no room to slide further.";
  const next = startOf(step) + 1;
  const move = next < step.i ? "goes back to" : next === step.i ? "stays at" : "moves to";
  return `Slide by 1 and start again: i ${move} ${next}.`;
}

function describeKmpSlide(lesson, step) {
  const slide = `slide by ${step.shift}`;
  if (!step.fallback) return `Nothing to fall back on: ${slide}, and i moves on.`;
  const entry = spell(step.fallback);
  if (step.fallback.value < 0) {
    return `${entry}, so no match can include this character: ${slide}, and i moves on.`;
  }
  const fall = `Fall back to j = ${entry}: ${slide}`;
  if (step.kept > 0)
    return `${fall}. ${quotedPrefix(lesson, step.kept)} need not be compared again.`;
  return step.match === null ? `${fall}, and try the same text character again.` : `${fall}.`;
}

function describeStep(lesson, trace, step) {
  if (trace === "table") return describeTableStep(lesson, step);
  if (step.shift === 0)
    return `${step.j + 1} of ${lesson.pattern.length} matched; i and j move on.`;
  const slide = (trace === "naive" ? describeNaiveSlide : describeKmpSlide)(lesson, step);
  return step.match === null ? slide : `Match at ${step.match}. ${slide}`;
}

function describePeriod(lesson) {
  const { length } = lesson.pattern;
  const border = lesson.tables.lps.at(-1);
  const period = length - border;
  const sum = `This pattern's period is ${period}: its length, ${length}, minus its last lps entry, ${border}.`;
  if (border === 0) return `${sum} Its matches cannot overlap.`;
  return `${sum} It repeats ${quotedPrefix(lesson, period)}, so matches can start as little as ${period} apart.`;
}
