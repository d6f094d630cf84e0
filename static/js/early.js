// On a slow line a page can be used before the script that saves it has arrived.
// This one blocks the page, so it is always first: it holds the typing, and a click that would leave it behind.
(() => {
  const typed = new Map();
  const loaded = new AbortController();
  const whileLoading = { capture: true, signal: loaded.signal };
  let clicked;

  document.addEventListener("input", ({ target }) => typed.set(target, target.value), whileLoading);
  document.addEventListener("click", (event) => {
    const leaving = typed.size && event.target.closest("a[href], button");
    if (!leaving) return;
    event.preventDefault();
    clicked = leaving;
  }, whileLoading);

  // Deferred scripts and modules have all run by now.
  document.addEventListener("DOMContentLoaded", () => {
    loaded.abort();
    for (const [field, text] of typed) {
      if (field.value !== text) field.value = text;
      field.dispatchEvent(new Event("input", { bubbles: true }));
    }
    clicked?.click();
  });
})();
