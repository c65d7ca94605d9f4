const SIDES = { h: "H", 1: "H", arrowleft: "H", t: "T", 0: "T", arrowright: "T" };
const MOVES = { R: "Rock", P: "Paper", S: "Scissors" };
// The coin takes the arrow keys, and so does a row of choices. Whoever tabbed to the choices means them.
let tabbed = false;

// An alphabet is a string with a character for each symbol. "HT" is the coin.
function nounOf(alphabet) {
  return { HT: "flip", 123456: "roll", RPS: "move" }[alphabet] ?? (/^\d+$/.test(alphabet) ? "digit" : "symbol");
}

// A button for each symbol, in place of the coin's two.
function offerSymbols(root, alphabet) {
  const sides = root.querySelector(".sides");
  if (!sides || (sides.dataset.alphabet ?? "HT") === alphabet) return;
  sides.coin ??= [...sides.children];
  const key = (symbol) => {
    const button = Object.assign(document.createElement("button"), { type: "button" });
    button.textContent = alphabet === "RPS" ? MOVES[symbol] : symbol;
    button.dataset.side = symbol;
    paint(button, symbol, alphabet).classList.add("side");
    return button;
  };
  const order = alphabet === "0123456789" ? "1234567890" : alphabet; // as on a keyboard
  sides.dataset.alphabet = alphabet;
  sides.style.setProperty("--across", alphabet.length <= 3 ? alphabet.length : alphabet.length % 3 ? 5 : 3);
  sides.classList.toggle("many", alphabet.length > 3);
  sides.replaceChildren(...(alphabet === "HT" ? sides.coin : [...order].map(key)));
  root.querySelector(".tape")?.setAttribute("data-noun", nounOf(alphabet));
}

// Calls onFlip(symbol) for each key or touch, and returns a function that stops listening.
function listenForFlips(root, onFlip, onUndo, alphabet = "HT") {
  offerSymbols(root, alphabet);
  const keys = alphabet === "HT" ? SIDES : Object.fromEntries([...alphabet].map((one) => [one.toLowerCase(), one]));
  const onPointer = () => (tabbed = false);
  const onKey = (event) => {
    const target = event.composedPath()[0];
    const typing = target.closest?.(
      "textarea, select, [contenteditable], [role=slider], [role=grid], canvas, input:not([type=checkbox], [type=radio])",
    );
    if (typing || event.ctrlKey || event.metaKey || event.altKey) return;
    tabbed ||= event.key === "Tab";
    if (tabbed && event.key?.startsWith("Arrow") && target.role === "radio") return;
    const side = keys[event.key?.toLowerCase()];
    if (!side && !(event.key === "Backspace" && onUndo)) return;
    event.preventDefault();
    event.stopPropagation();
    if (!side) onUndo();
    else if (!event.repeat) onFlip(side);
  };
  document.addEventListener("keydown", onKey, true);
  document.addEventListener("pointerdown", onPointer, true);
  for (const button of root.querySelectorAll("[data-side]")) {
    // Two thumbs that overlap make no click, so count the touch itself. A click of detail 0 is the keyboard's.
    button.onpointerdown = (event) => event.button === 0 && !button.disabled && onFlip(button.dataset.side);
    button.onclick = (event) => event.detail === 0 && !event.pointerType && onFlip(button.dataset.side);
  }
  return () => {
    document.removeEventListener("keydown", onKey, true);
    document.removeEventListener("pointerdown", onPointer, true);
  };
}

function paint(node, symbol, alphabet) {
  node.classList.add(alphabet === "HT" ? symbol : "symbol");
  if (alphabet !== "HT") node.style.setProperty("--turn", alphabet.indexOf(symbol) / alphabet.length);
  return node;
}

function tile(symbol, alphabet) {
  const node = Object.assign(document.createElement("i"), { textContent: symbol });
  return paint(node, symbol, typeof alphabet === "string" ? alphabet : "HT"); // `map` passes an index
}
