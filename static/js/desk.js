// A live search whose answer is not a list (the sign-in page, say) is shown as a whole page.
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.isError || !detail.serverResponse.includes('id="results"')) {
    detail.shouldSwap = false;
    detail.requestConfig.elt.submit();
  }
});
