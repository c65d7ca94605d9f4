// A student's whole part in a room. Their place and flips are kept in the browser until the server has them.
const POLL_MS = 2000;
const PATIENCE_MS = 15000;

const newToken = () => [...crypto.getRandomValues(new Uint8Array(16))].map((b) => (256 + b).toString(16).slice(1)).join("");
const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });

function brief(state, view) {
  const coin = state.bias === 0.5 ? "a coin" : `a coin that lands heads ${Math.round(100 * state.bias)}% of the time`;
  if (view === "result") return [state.result.headline, ...state.result.lines];
  if (view === "vote") return ["Real or fake?", `Vote on each.${state.flips ? ` Yours is number ${state.number}.` : ""}`];
  const hurry = state.phase === "voting" ? ["Voting has started. Finish and submit to join in."] : [];
  if (view === "flip" && state.role === "fake") {
    return ["Your secret task: fake it", `Make up ${state.length} flips that could pass for ${coin}. Tell nobody.`, ...hurry];
  }
  if (view === "flip") {
    const how = state.bias === 0.5 ? "Flip a coin, or the app's," : "Flip the app's biased coin";
    const task = `${how} ${state.length} times. Keep every result, however odd it looks.`;
    return ["Your secret task: flip for real", task, ...hurry];
  }
  if (state.closed) return ["This room is closed"];
  if (!state.flips) return ["This round takes no more flips", "You will be in the next. Watch the board."];
  return state.phase === "collecting" ? ["Sent. Your flips are saved", "Keep your task secret."] : ["Watch the board"];
}

function viewOf(state) {
  if (state.result) return "result";
  if (state.closed) return "wait";
  if (!state.nickname) return "join";
  if (!state.flips && ["collecting", "voting"].includes(state.phase)) return "flip";
  return state.ballot ? "vote" : "wait";
}

function runTiles(flips) {
  return [...flips].map((side, i) => {
    const shown = tile(side);
    shown.classList.toggle("start", flips[i - 1] !== side);
    shown.classList.toggle("end", flips[i + 1] !== side);
    return shown;
  });
}

class Seat {
  constructor(root, settings) {
    Object.assign(this, { root, settings, queue: Promise.resolve(), pad: { flips: "", cleared: "" }, problems: {} });
    this.mine = recall(settings.code) ?? { token: newToken() };
    this.find("input").maxLength = settings.nicknameLength;
    this.find("form").onsubmit = (event) => {
      event.preventDefault();
      this.save();
      this.call("join", { nickname: this.find("input").value });
    };
    this.find(".send").onclick = () => {
      this.save({ sending: true });
      this.problems.action = "";
      this.draw();
      this.sync();
    };
    this.find(".toss").onclick = () => this.controls.add(Math.random() < this.state.bias ? "H" : "T");
    this.find(".leave").onclick = () => {
      if (!confirm("Give up this place, and join as someone else?")) return;
      this.save({ token: newToken(), flips: "", sending: false });
      this.sync();
    };
  }

  find = (selector) => this.root.querySelector(selector);

  save(changes) {
    remember(this.settings.code, Object.assign(this.mine, changes), this.settings.days);
  }

  // Submitting is repeated until the server answers; it takes the same flips only once.
  sync() {
    return this.mine.sending ? this.call("submit", { round: this.mine.round, flips: this.mine.flips }) : this.call("state");
  }

  // Requests go one at a time, so that an old answer cannot replace a newer one.
  call(action, fields) {
    return (this.queue = this.queue.then(() => this.request(action, fields)).then(() => this.draw(), console.error));
  }

  async request(action, fields) {
    const body = JSON.stringify({ code: this.settings.code, token: this.mine.token, ...fields });
    const kept = this.mine.flips && !this.state?.flips ? " Your flips are kept on this device." : "";
    let response, answer;
    try {
      const options = { method: "POST", body, signal: AbortSignal.timeout?.(PATIENCE_MS) };
      response = await fetch(`${this.settings.api}/${action}`, options);
      answer = await response.json();
    } catch {
      this.problems.link = `No connection. Still trying.${kept}`;
      return;
    }
    this.problems.link = "";
    this.gone = action === "state" && response.status === 404;
    const lasting = action === "state" || (action === "submit" && response.status >= 500);
    if (action !== "state") this.problems.action = "";
    if (!response.ok) this.problems[lasting ? "link" : "action"] = (answer.error ?? "The server refused.") + kept;
    if (action === "submit" && !lasting) this.save({ sending: false });
    if (response.ok) this.adopt(answer);
  }

  adopt(state) {
    const before = this.state;
    if (before?.nickname && !state.nickname) this.problems.action = "You are no longer in this room. You may join again.";
    else if (before && (before.phase !== state.phase || before.closed !== state.closed)) this.problems.action = "";
    if (this.mine.round !== state.round) this.save({ round: state.round, flips: "", sending: false });
    this.state = state;
  }

  draw() {
    const { state, find } = this;
    const problem = this.problems.link || this.problems.action || "";
    if (find(".problem").textContent !== problem) find(".problem").textContent = problem;
    find(".problem").hidden = !problem;
    find(".brief").hidden = this.gone || !state || viewOf(state) === "join";
    if (!state) return;
    const view = viewOf(state);
    this.drawPad(view === "flip");
    const seen = JSON.stringify(state);
    if (seen === this.drawn) return;
    this.drawn = seen;
    for (const part of this.root.querySelectorAll("[data-view]")) part.hidden = part.dataset.view !== view;
    const [headline, ...lines] = brief(state, view);
    find(".brief b").textContent = headline;
    find(".brief div").replaceChildren(...lines.map((line) => element("p", line)));
    find(".toss").hidden = state.role !== "real";
    find(".who").hidden = !state.nickname;
    find(".who span").textContent = `You are ${state.nickname}.`;
    if (state.result) find("a").href = `./?flips=${state.flips}&bias=${state.bias}`;
    find("[data-view=vote]").replaceChildren(...(state.ballot ?? []).map((sequence) => this.ballot(sequence)));
  }

  drawPad(shown) {
    this.pad.stop?.();
    if (!shown) return;
    const { length } = this.state;
    const drawButton = () => {
      this.find(".send").disabled = this.pad.flips.length !== length || Boolean(this.mine.sending);
      this.find(".send").textContent = this.mine.sending ? "Sending…" : "Submit";
    };
    Object.assign(this.pad, { flips: this.mine.flips ?? "", most: length, locked: this.mine.sending });
    this.controls = mountPad(this.root, this.pad, length, () => {
      this.save({ flips: this.pad.flips });
      drawButton();
    });
    drawButton();
  }

  ballot({ number, flips, call }) {
    const card = this.find("template").content.cloneNode(true);
    card.querySelector("b").textContent = `No. ${number}`;
    card.querySelector(".strip").append(...runTiles(flips));
    card.querySelector(".strip").ariaLabel = flips;
    for (const button of card.querySelectorAll("button")) {
      button.setAttribute("aria-pressed", button.dataset.call === call);
      button.onclick = () => this.call("vote", { round: this.state.round, number, call: button.dataset.call });
    }
    return card;
  }

  // Returns a function that stops.
  start() {
    let running = true;
    const poll = () => running && this.sync().then(() => setTimeout(poll, POLL_MS));
    this.queue = this.queue.then(() => this.draw());
    poll();
    return () => {
      running = false;
      this.queue.then(() => this.pad.stop?.());
    };
  }
}

export default function ({ parentElement: root, data }) {
  const seat = (root.seat ??= new Seat(root, data));
  seat.stop?.();
  seat.stop = seat.start();
  return () => seat.stop();
}
