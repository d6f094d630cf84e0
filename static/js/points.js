// The points editor: redraw the curve through the row being edited, and guard unsaved typing.
const form = document.getElementById("points");
let unsaved = "unsaved" in form.dataset;

function redraw(event) {
  const row = event.target.closest("[data-row]")?.dataset.row;
  if (!row || (event.type === "focusin" && row === form.elements.focus.value)) return;
  form.elements.focus.value = row;
  htmx.trigger("#curve", "redraw");
}

form.querySelector("[data-wanted]")?.scrollIntoView({ block: "center" });
form.addEventListener("focusin", redraw);
form.addEventListener("input", (event) => {
  unsaved = true;
  redraw(event);
});
form.addEventListener("submit", () => {
  unsaved = false;
});
window.addEventListener("beforeunload", (event) => {
  if (unsaved) event.preventDefault();
});
