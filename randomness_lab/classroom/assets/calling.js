// What the seat and the board share: requests, elements and the countdown.
const PATIENCE_MS = 10000;

// Resolves to { ok, status, answer }. A status of 0 means that the server was not reached.
async function post(address, body) {
  const patience = new AbortController(); // Safari 15 lacks AbortSignal.timeout
  const timer = setTimeout(() => patience.abort(), PATIENCE_MS);
  try {
    const options = { method: "POST", body: JSON.stringify(body), signal: patience.signal };
    const response = await fetch(address, options);
    return { ok: response.ok, status: response.status, answer: await response.json() };
  } catch {
    return { ok: false, status: 0, answer: { error: "No connection. Still trying." } };
  } finally {
    clearTimeout(timer);
  }
}

// "tag.class.class", then properties and children. Text is only ever set as text.
function el(name, ...parts) {
  const [tag, ...classes] = name.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes.filter(Boolean));
  for (const part of parts.flat()) {
    if (part?.constructor === Object) Object.assign(node, part);
    else if (part || part === 0) node.append(part);
  }
  return node;
}

// A live region reads out every write, so write only what has changed.
function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

const counted = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

class Countdown {
  set(seconds) {
    const ends = seconds == null ? null : Date.now() + 1000 * seconds;
    if (ends === null || !this.ends || Math.abs(ends - this.ends) > 1500) this.ends = seconds === 0 ? 1 : ends;
  }

  get left() {
    return this.ends ? Math.max(0, Math.round((this.ends - Date.now()) / 1000)) : null;
  }

  toString() {
    if (!this.left) return this.left === 0 ? "Time!" : "";
    return `${Math.floor(this.left / 60)}:${String(this.left % 60).padStart(2, "0")}`;
  }
}
