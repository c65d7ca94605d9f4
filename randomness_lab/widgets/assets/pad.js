// The browser owns the sequence and sends it whole, so a slow server cannot lose or reorder a key.
const PAUSE_MS = 300;

export default function ({ parentElement: root, data, setStateValue }) {
  const pad = (root.flipPad ??= {});
  const find = (selector) => root.querySelector(selector);
  if (pad.revision !== data.revision) {
    clearTimeout(pad.timer);
    Object.assign(pad, { revision: data.revision, flips: data.flips, cleared: "" });
  }
  pad.send = () => setStateValue("typed", { flips: pad.flips, revision: pad.revision });

  function draw() {
    const count = pad.flips.length;
    find(".tape").replaceChildren(...[...pad.flips.slice(-60)].map(tile));
    const done = data.target && count >= data.target ? " ✓" : "";
    find(".count").textContent = data.target ? `${count} of ${data.target} flips${done}` : `${count} flips`;
    Object.assign(find("progress"), { hidden: !data.target, max: data.target || 1, value: count });
    find(".undo").disabled = !count && !pad.cleared;
    find(".clear").disabled = !count;
  }

  function change(flips, cleared = "") {
    Object.assign(pad, { flips, cleared });
    draw();
    clearTimeout(pad.timer);
    pad.timer = setTimeout(() => pad.send(), PAUSE_MS);
  }

  const undo = () => change(pad.cleared || pad.flips.slice(0, -1));
  find(".undo").onclick = undo;
  find(".clear").onclick = () => change("", pad.flips);
  pad.stop?.();
  pad.stop = listenForFlips(root, (side) => change(pad.flips + side), undo);
  draw();
  return () => pad.stop();
}
