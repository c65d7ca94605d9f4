// The coin takes the arrow keys, and so does the choice of game. Whoever tabbed to the choice means the choice.
// `listen` starts listening for flips and returns a function that stops; so does this.
function sharingArrows(listen) {
  let [stop, tabbed] = [listen(), false];
  const watching = new AbortController();
  const options = { capture: true, signal: watching.signal };
  const onKey = ({ key, target }) => {
    tabbed ||= key === "Tab";
    stop();
    if (!(tabbed && key?.startsWith("Arrow") && target.role === "radio")) stop = listen();
  };
  window.addEventListener("keydown", onKey, options); // the window hears a key before the document does
  window.addEventListener("pointerdown", () => (tabbed = false), options);
  return () => {
    watching.abort();
    stop();
  };
}
