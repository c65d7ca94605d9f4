const SIDES = { h: "H", 1: "H", arrowleft: "H", t: "T", 0: "T", arrowright: "T" };

// Calls onFlip("H" or "T") for each key or touch, and returns a function that stops listening.
function listenForFlips(root, onFlip, onUndo) {
  const onKey = (event) => {
    const target = event.composedPath()[0];
    const typing = target.closest?.(
      "textarea, select, [contenteditable], [role=slider], [role=grid], canvas, input:not([type=checkbox], [type=radio])",
    );
    if (typing || event.ctrlKey || event.metaKey || event.altKey) return;
    const side = SIDES[event.key?.toLowerCase()];
    if (!side && !(event.key === "Backspace" && onUndo)) return;
    event.preventDefault();
    event.stopPropagation();
    if (!side) onUndo();
    else if (!event.repeat) onFlip(side);
  };
  document.addEventListener("keydown", onKey, true);
  for (const button of root.querySelectorAll("[data-side]")) {
    // Two thumbs that overlap make no click, so count the touch itself. A click of detail 0 is the keyboard's.
    button.onpointerdown = (event) => event.button === 0 && !button.disabled && onFlip(button.dataset.side);
    button.onclick = (event) => event.detail === 0 && !event.pointerType && onFlip(button.dataset.side);
  }
  return () => document.removeEventListener("keydown", onKey, true);
}

function tile(side) {
  return Object.assign(document.createElement("i"), { className: side, textContent: side });
}
