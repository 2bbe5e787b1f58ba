// How to draw each character, by the same rules as in the terminal (../labels.cpp).
/* exported label, excerpt, heading, labelKey */
"use strict";

const named = new Map([
  [" ", { label: "␣", meaning: "a space" }],
  ["\n", { label: "\\n", meaning: "a line feed" }],
  ["\r", { label: "\\r", meaning: "a carriage return" }],
  ["\t", { label: "\\t", meaning: "a tab" }],
]);

// These would pass for a stand-in, draw nothing, or fuse with the cell before them.
const invisible = /[␣\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u1160-\u11FF\uD7B0-\uD7FF]/u;
// The blocks that Unicode sets aside for scripts that are written from right to left.
const rightToLeft =
  /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]/u;
const leftToRightMark = "\u200E";

const hex = (character) => character.codePointAt(0).toString(16).toUpperCase().padStart(4, "0");

function lookOf(character) {
  if (named.has(character)) return "named";
  if (character < " " || character === "\x7F") return "control";
  if (invisible.test(character)) return "code";
  return /\p{M}/u.test(character) ? "mark" : "itself";
}

// A visible form that keeps to its own cell: a, ␣, \n, ^A, an accent on ◌, or 200D.
function label(character) {
  const look = lookOf(character);
  if (look === "named") return named.get(character).label;
  if (look === "control") return `^${String.fromCharCode(character.charCodeAt(0) ^ 0x40)}`;
  if (look === "code") return hex(character);
  return look === "mark" ? `◌${character}` : character;
}

// Outside a cell, digits need brackets to read as one character.
const inlineLabel = (character) =>
  lookOf(character) === "code" ? `<${label(character)}>` : label(character);

// The characters as `draw` writes them, with the middle left out if they are too long.
function shortened(characters, draw) {
  const width = (row) => row.match(/[^\p{M}\u200E]/gu)?.length ?? 0;
  const join = (some) => some.map(draw).join("");
  let row = join(characters);
  for (let kept = characters.length - 1; width(row) > 24; kept -= 1) {
    const tail = characters.slice(characters.length - Math.floor(kept / 2));
    row = `${join(characters.slice(0, kept - tail.length))}…${join(tail)}`;
  }
  return row;
}

// For a sentence about cells. The mark keeps Hebrew and Arabic in the order of the cells.
const excerpt = (characters) =>
  shortened(
    characters,
    (each) => inlineLabel(each) + (rightToLeft.test(each) ? leftToRightMark : ""),
  );

// For reading as a word: in its own direction, and with accents on their letters.
const heading = (characters) =>
  shortened(characters, (each, at) =>
    at > 0 && lookOf(each) === "mark" ? each : inlineLabel(each),
  );

// Says what the stand-ins among these characters' labels mean, and which way the cells run.
function labelKey(characters) {
  const meaning = (character) =>
    named.get(character)?.meaning ??
    `${lookOf(character) === "mark" ? "the combining mark " : ""}U+${hex(character)}`;
  const standIns = [...new Set(characters)].filter((each) => lookOf(each) !== "itself");
  const sentences = [];
  if (standIns.length > 0) {
    sentences.push(
      `Here ${standIns.map((each) => `${label(each)} is ${meaning(each)}`).join(", ")}.`,
    );
  }
  if (characters.some((each) => rightToLeft.test(each))) {
    sentences.push("The cells always run from left to right, starting with the first character.");
  }
  return sentences.join(" ");
}
