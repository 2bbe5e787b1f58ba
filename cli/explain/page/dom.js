// Small helpers for drawing. The user's text reaches the document only through textContent.
/* exported byId, indices, append, overflows, reveal */
"use strict";

const byId = (id) => document.getElementById(id);
const indices = (count) => Array.from({ length: count }, (_, index) => index);

function append(parent, tag, text = "", className = "") {
  const child = parent.appendChild(document.createElement(tag));
  child.textContent = text;
  child.className = className;
  return child;
}

const overflows = (view) =>
  view.scrollWidth > view.clientWidth || view.scrollHeight > view.clientHeight;

// Scrolls sideways no further than it takes to show `from` to `to`, or failing that, `to`.
function reveal(view, from, to) {
  const left = Math.max(Math.min(view.scrollLeft, from), to - view.clientWidth);
  const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const near = Math.abs(left - view.scrollLeft) < view.clientWidth;
  view.scrollTo({ left, behavior: near && !still ? "smooth" : "instant" });
}
