"use strict";
// The charts are complete without this script. It adds the choice of variable and the values on hover.

const choice = document.getElementById("variable");
function showChosenView() {
  document.querySelectorAll(".view").forEach((view, i) => (view.hidden = i !== choice.selectedIndex));
}
if (choice) {
  choice.addEventListener("change", showChosenView);
  showChosenView();
}

const tip = document.getElementById("tip");
const ring = document.getElementById("ring");

// Each item's data-points holds "pixel x, pixel y, x, y" for each of its points.
function nearestPoint(chart, at) {
  let best = { distance: 30 };
  for (const item of chart.querySelectorAll("[data-points]")) {
    item.parsed ??= item.dataset.points.trim().split(" ").map((point) => point.split(","));
    const preference = item.classList.contains("mark") ? 6 : 0;
    for (const [left, top, x, y] of item.parsed) {
      const distance = Math.hypot(left - at.x, top - at.y) - preference;
      if (distance < best.distance) best = { distance, item, x, y, pixel: new DOMPoint(left, top) };
    }
  }
  return best.item ? best : null;
}

function hover(event) {
  const chart = event.target.closest?.("svg.chart");
  const toScreen = chart?.getScreenCTM();
  const found = chart && nearestPoint(chart, new DOMPoint(event.clientX, event.clientY).matrixTransform(toScreen.inverse()));
  tip.hidden = ring.hidden = !found;
  if (!found) return;
  const lines = [found.item.dataset.name, `${chart.dataset.x} = ${found.x}`, `${chart.dataset.y} = ${found.y}`];
  tip.textContent = lines.filter(Boolean).join("\n");
  const { x, y } = found.pixel.matrixTransform(toScreen);
  ring.style.left = `${x}px`;
  ring.style.top = `${y}px`;
  tip.style.left = `${x + tip.offsetWidth + 30 < innerWidth ? x + 14 : x - 14 - tip.offsetWidth}px`;
  tip.style.top = `${Math.max(0, y - 10 - tip.offsetHeight)}px`;
}
for (const kind of ["pointermove", "pointerdown", "scroll"]) document.addEventListener(kind, hover);
