// The browser owns the sequence and sends it whole, so a slow server cannot lose or reorder a key.
const PAUSE_MS = 300;

export default function ({ parentElement: root, data, setStateValue }) {
  const pad = (root.flipPad ??= {});
  if (pad.revision !== data.revision) {
    clearTimeout(pad.timer);
    const same = pad.alphabet === data.alphabet;
    const cleared = (same && !data.flips && (pad.flips || pad.cleared)) || ""; // Undo brings back what an example displaced
    Object.assign(pad, { revision: data.revision, flips: data.flips, alphabet: data.alphabet, cleared });
  }
  pad.send = () => setStateValue("typed", { flips: pad.flips, revision: pad.revision });
  mountPad(root, pad, data.target, () => {
    clearTimeout(pad.timer);
    pad.timer = setTimeout(() => pad.send(), PAUSE_MS);
  });
  // After a paint, the rest of the page may come.
  if (!data.shown) requestAnimationFrame(() => setTimeout(() => setStateValue("shown", Date.now())));
  return () => pad.stop();
}
