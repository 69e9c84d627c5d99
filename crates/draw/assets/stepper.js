// @ts-check
// Shows one step of a colouring at a time. The steps are the items of #steps.
"use strict";

/**
 * @param {string} selector
 * @returns {Element[]}
 */
function all(selector) {
  return Array.from(document.querySelectorAll(selector));
}

/**
 * @param {Element} element
 * @param {string} attribute
 * @returns {string[]} the edge numbers that the attribute lists
 */
function edgesIn(element, attribute) {
  return (element.getAttribute(attribute) ?? "").split(" ").filter(Boolean);
}

const steps = all("#steps li");
const edges = all("#stage .edge");
const slider = /** @type {HTMLInputElement} */ (all("#slider")[0]);
const last = steps.length - 1;
/** The last step of each round, where its relator has coloured all that it can. */
const roundEnds = [...steps.keys()].filter(
  (index) => index === last || steps[index + 1].classList.contains("round"),
);
let current = 0;

/** @param {number} wanted */
function show(wanted) {
  current = Math.max(0, Math.min(last, wanted));
  const step = steps[current];
  const done = steps.slice(0, current + 1);
  const coloured = new Set(done.flatMap((item) => edgesIn(item, "data-colours")));
  const traced = new Set(edgesIn(step, "data-traces"));
  const latest = step.classList.contains("deduction") ? edgesIn(step, "data-colours") : [];
  for (const edge of edges) {
    const number = edge.getAttribute("data-edge") ?? "";
    edge.classList.toggle("uncoloured", !coloured.has(number));
    edge.classList.toggle("traced", traced.has(number));
    edge.classList.toggle("latest", latest.includes(number));
  }
  for (const item of steps) {
    item.toggleAttribute("hidden", item !== step);
  }
  for (const round of all("#rounds li")) {
    round.toggleAttribute("hidden", Number(round.getAttribute("data-step")) > current);
  }
  slider.value = String(current);
  all("#tally")[0].textContent = `${coloured.size} of ${edges.length} edges coloured`;
}

/** @type {[button: string, key: string, target: () => number][]} */
const moves = [
  ["#previous", "ArrowLeft", () => current - 1],
  ["#next", "ArrowRight", () => current + 1],
  ["#previous-round", "PageUp", () => roundEnds.filter((end) => end < current).pop() ?? 0],
  ["#next-round", "PageDown", () => roundEnds.find((end) => end > current) ?? last],
];
for (const [button, key, target] of moves) {
  all(button)[0].addEventListener("click", () => show(target()));
  document.addEventListener("keydown", (event) => {
    if (event.key === key && !event.altKey && !event.metaKey) {
      event.preventDefault();
      show(target());
    }
  });
}
slider.max = String(last);
slider.addEventListener("input", () => show(slider.valueAsNumber));
show(0);
