// Repairs to Streamlit's own markup.
if (!window.repaired) {
  window.repaired = true;
  const part = (name) => `[data-testid="${name}"]`;

  // A phone's menu would stay open over the page that was chosen.
  document.addEventListener("click", ({ target }) => {
    if (target.closest?.(part("stSidebarNavLink"))) {
      setTimeout(() => document.querySelector(`${part("stSidebarCollapseButton")} button`)?.click());
    }
  });

  const give = (selector, name, value) =>
    document.querySelectorAll(`${selector}:not([${name}])`).forEach((node) => node.setAttribute(name, value));
  const repair = () => {
    // The menu's sections stand between its list and its items, which is no list to a screen reader. Leave plain links.
    give(`${part("stSidebarNav")} :is(ul, li)`, "role", "none");
    // What scrolls sideways must be within a keyboard's reach.
    give(`:is(${part("stCode")} pre, .katex-display)`, "tabindex", "0");
  };
  new MutationObserver(repair).observe(document.body, { childList: true, subtree: true });
  repair();
}

// Browsers offer the clipboard only over https, which a laptop in a classroom lacks. Copy buttons would then do nothing.
if (!navigator.clipboard) {
  const writeText = async (text) => {
    const write = (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
      event.stopPropagation();
    };
    document.addEventListener("copy", write, true);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", write, true);
    if (!copied) throw new Error("This browser cannot copy.");
  };
  Object.defineProperty(navigator, "clipboard", { value: { writeText }, configurable: true });
}
