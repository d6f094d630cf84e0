// A field shows the unit of a bare number, until its text has a unit of its own.

export const isBare = (text) => !/[^\d\s.,/+−-]/.test(text);

export function markUnit(input) {
  input.closest?.(".box")?.classList.toggle("has-unit", !isBare(input.value));
}

document.addEventListener("input", (event) => markUnit(event.target));
