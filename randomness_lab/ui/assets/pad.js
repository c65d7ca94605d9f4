// Draws `pad.flips` and takes keys and touches until `pad.stop()`. A `locked` pad, or one at its `most`, takes no more.
// `pad.alphabet` is the coin's unless set.
function mountPad(root, pad, target, onChange) {
  const find = (selector) => root.querySelector(selector);
  const alphabet = pad.alphabet ?? "HT", things = `${nounOf(alphabet)}s`;

  function draw() {
    const count = pad.flips.length;
    find(".tape").replaceChildren(...[...pad.flips.slice(-60)].map((symbol) => tile(symbol, alphabet)));
    const done = target && count >= target ? " ✓" : "";
    const words = target ? `${count} of ${target} ${things}${done}` : `${count} ${things}`;
    if (find(".count").textContent !== words) find(".count").textContent = words;
    Object.assign(find("progress"), { hidden: !target, max: target || 1, value: count });
    find(".undo").disabled = !count && !pad.cleared;
    find(".clear").disabled = !count;
  }

  function change(flips, cleared = "") {
    if (pad.locked || flips.length > (pad.most ?? Infinity)) return;
    Object.assign(pad, { flips, cleared });
    draw();
    onChange();
  }

  const add = (side) => change(pad.flips + side);
  const undo = () => change(pad.cleared || pad.flips.slice(0, -1));
  find(".undo").onclick = undo;
  find(".clear").onclick = () => change("", pad.flips);
  pad.stop?.();
  pad.stop = listenForFlips(root, add, undo, alphabet);
  draw();
  return { add };
}
