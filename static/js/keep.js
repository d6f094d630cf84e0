// Keeps the typing in a form marked data-keep until this tab reaches another signed-in page.
// So it outlives a dropped connection or a new sign-in, but not a save or a cancel.
(() => {
  const here = `${document.currentScript.dataset.user} ${location.pathname}`;
  const held = JSON.parse(sessionStorage.getItem("kept"));
  const kept = held?.here === here ? held.kept : {};
  const store = () => sessionStorage.setItem("kept", JSON.stringify({ here, kept }));

  for (const field of document.querySelectorAll("[data-keep] :is(textarea, input)")) {
    if (["hidden", "file", "password", "checkbox", "radio"].includes(field.type)) continue;
    if (kept[field.name]?.base === field.defaultValue) field.value = kept[field.name].text;
    else delete kept[field.name];
    field.addEventListener("input", () => {
      kept[field.name] = { text: field.value, base: field.defaultValue };
      store();
    });
  }
  store();
})();
