// A student's whole part in a room. Flips and votes are kept in the browser until the server has them.
const POLL_MS = 2000;
const SETTLE_MS = 400;
const TOSSES = 10;

function brief(state, view) {
  const { name, verb, Verb, nouns } = kindOf(state);
  const model = state.bias === 0.5 ? `a ${name}` : `a coin that lands heads ${Math.round(100 * state.bias)}% of the time`;
  if (view === "join") return ["Real or fake?"];
  if (view === "claim") return [`Show your teacher: ${state.claim}`, "Once they allow it, your seat moves to this browser."];
  if (view === "result") return [state.result.headline, ...state.result.lines];
  if (view === "vote") return ["Real or fake?", `Vote on each.${state.flips ? ` Yours is number ${state.number}.` : ""}`];
  if (view === "flip" && state.role === "fake") {
    return ["Your secret task: fake it", `Make up ${state.length} ${nouns} that could pass for ${model}. Tell nobody.`];
  }
  if (view === "flip") {
    const how = state.bias === 0.5 ? `${Verb} a ${name}, or the app's,` : "Flip the app's biased coin";
    return [`Your secret task: ${verb} for real`, `${how} ${state.length} times. Keep every result, however odd it looks.`];
  }
  if (state.closed) return ["This room is closed"];
  if (!state.flips) return [`This round takes no more ${nouns}`, "You will be in the next. Watch the board."];
  return state.phase === "collecting" ? [`Sent. Your ${nouns} are saved`, "Keep your task secret."] : ["Watch the board"];
}

function viewOf(state) {
  if (state.result) return "result";
  if (state.claim) return "claim";
  if (state.closed) return "wait";
  if (!state.nickname) return "join";
  if (!state.flips && ["collecting", "voting"].includes(state.phase)) return "flip";
  return state.ballot ? "vote" : "wait";
}

function toss({ alphabet, bias }) {
  if (alphabet === "HT") return Math.random() < bias ? "H" : "T";
  return alphabet[Math.floor(Math.random() * alphabet.length)];
}

const find = (selector) => document.querySelector(selector);

class Seat {
  constructor(settings) {
    const place = new Place(settings);
    Object.assign(this, { settings, place, queue: Promise.resolve(), problems: {}, clock: new Countdown() });
    this.pad = {
      cleared: "",
      get flips() { return place.now.flips ?? ""; },
      set flips(flips) { place.save({ flips }); },
      get locked() { return place.now.sending; },
    };
    const nickname = find("[name=nickname]");
    nickname.maxLength = settings.nicknameLength;
    const enter = (action) => {
      place.save();
      this.call(action, { nickname: nickname.value });
    };
    find("[data-view=join]").onsubmit = (event) => (event.preventDefault(), enter("join"));
    find(".claim").onclick = () => nickname.reportValidity() && enter("claim");
    find(".send").onclick = () => this.hold({ sending: true });
    find(".toss").onclick = () => {
      for (let i = 0; i < TOSSES; i++) this.controls.add(toss(this.state));
    };
    for (const button of document.querySelectorAll(".leave")) button.onclick = () => {
      if (this.state.nickname && !confirm("Give up this place, and join as someone else?")) return;
      place.leave();
      this.state = { ...this.state, nickname: null, claim: null };
      this.sync();
    };
    addEventListener("storage", () => this.draw());
    addEventListener("online", () => this.sync());
    setInterval(() => setText(find(".clock"), String(this.clock)), 250);
    const poll = () => this.sync().then(() => setTimeout(poll, POLL_MS));
    poll();
  }

  hold(changes) {
    this.place.save(changes);
    this.problems.action = "";
    this.draw();
    this.sync();
  }

  // Work goes one piece at a time, so that an old answer cannot replace a newer one.
  inTurn(work) {
    return (this.queue = this.queue.then(work).then(() => this.draw(), console.error));
  }

  call(action, fields) {
    return this.inTurn(() => this.request(action, fields));
  }

  // What is held is sent again until the server answers; it takes each only once.
  sync() {
    return this.inTurn(async () => {
      const { round, flips, sending, votes = {} } = this.place.now;
      if (sending && (await this.request("submit", { round, flips }))) this.place.save({ sending: false });
      for (const [number, call] of Object.entries(votes)) {
        if (!(await this.request("held_vote", { round, number: Number(number), call }))) return;
        const { [number]: latest, ...rest } = this.place.now.votes ?? {};
        if (latest === call) this.place.save({ votes: rest });
      }
      if (!sending && !Object.keys(votes).length) await this.request("state");
    });
  }

  // Resolves to whether the matter is settled, either way.
  async request(action, fields) {
    const { code, api } = this.settings;
    const { ok, status, answer } = await post(`${api}/${action}`, { code, token: this.place.now.token, ...fields });
    const settled = status > 0 && status < 500 && status !== 429;
    const { flips, votes = {} } = this.place.now;
    const kept = Object.keys(votes).length ? "votes" : flips && !this.state?.flips ? kindOf(this.state).nouns : "";
    const refusal = action === "held_vote" ? `A vote came too late to count. ${answer.error}` : answer.error;
    this.problems.link = ok || (settled && action !== "state") ? "" : answer.error;
    if (!settled && kept) this.problems.link += ` Your ${kept} are kept on this device.`;
    if (settled && action !== "state") this.problems.action = ok ? "" : refusal;
    this.gone = action === "state" && status === 404;
    if (ok) this.adopt({ alphabet: "HT", ...answer });
    return settled;
  }

  adopt(state) {
    const before = this.state;
    if (before?.nickname && !state.nickname) this.problems.action = "You no longer have a seat here. You may join again.";
    else if (before?.claim && !state.claim && !state.nickname) this.problems.action = "Your teacher did not allow that.";
    else if (before && before.round !== state.round) this.problems.action = "";
    if (this.place.now.round !== state.round) this.place.save({ round: state.round, flips: "", sending: false, votes: {} });
    if (before?.round !== state.round || !state.nickname) find("[data-view=vote]").replaceChildren();
    this.clock.set(state.seconds);
    this.state = state;
  }

  draw() {
    const { state } = this;
    const view = this.gone ? "code" : state && viewOf(state);
    const hurry = view === "flip" && state.phase === "voting" ? "Voting has started. Finish and submit to join in." : "";
    setText(find(".problem"), this.problems.link || this.problems.action || hurry);
    if (!view) return;
    if (view !== this.view) this.show(view);
    if (this.gone) return;
    const words = brief(state, view);
    if (String(words) !== this.words) find(".brief").replaceChildren(el("h1", words[0]), ...words.slice(1).map((line) => el("p", line)));
    this.words = String(words);
    const alias = state.alias ? `, and ${state.alias} on the board` : "";
    setText(find(".who span"), `You are ${state.nickname}${alias}.`);
    find(".who").hidden = !state.nickname;
    if (view === "flip") this.drawPad();
    if (view === "vote") {
      const vote = (number, call) => this.hold({ votes: { ...this.place.now.votes, [number]: call } });
      drawBallot(find("[data-view=vote]"), state, this.place.now.votes ?? {}, vote);
    }
  }

  show(view) {
    this.pad.stop?.();
    for (const part of document.querySelectorAll("[data-view]")) part.hidden = part.dataset.view !== view;
    find(".brief").hidden = view === "code";
    // A tap meant for the old view must not vote in the new one.
    if (view === "vote" && this.view) {
      find("[data-view=vote]").style.pointerEvents = "none";
      setTimeout(() => (find("[data-view=vote]").style.pointerEvents = ""), SETTLE_MS);
    }
    if (this.view) scrollTo(0, 0);
    this.view = view;
    if (view !== "result") return;
    const { flips, bias, alphabet, result } = this.state;
    const query = alphabet === "HT" ? `flips=${flips}&bias=${bias}` : `symbols=${flips}&alphabet=${alphabet}`;
    Object.assign(find("a.main"), { href: `./?${query}`, hidden: !flips });
    find(".review").replaceChildren(...result.review.map((vote) => reviewed(vote, alphabet)));
  }

  drawPad() {
    const { length, role, alphabet } = this.state;
    const { name, Verb } = kindOf(this.state);
    const drawButtons = () => {
      const { sending } = this.place.now;
      find(".send").disabled = this.pad.flips.length !== length || Boolean(sending);
      setText(find(".send"), sending ? "Sending…" : "Submit");
    };
    find(".toss").hidden = role !== "real";
    setText(find(".toss"), `No ${name}? ${Verb} the app's ${name} ten times`);
    Object.assign(this.pad, { most: length, alphabet });
    this.controls = mountPad(document, this.pad, length, drawButtons);
    drawButtons();
  }
}

const settings = SETTINGS;
setText(find(".room"), settings.code ? `Room ${settings.code}` : "Randomness Lab");
if (settings.code) new Seat(settings);
else find("[data-view=code]").hidden = false;
