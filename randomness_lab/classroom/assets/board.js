// The presenting view: it follows the room, and takes the teacher's keys and clicks.
const POLL_MS = 500;
const TOUR_MS = 8000;
const NEXT = { collecting: "Start the vote", voting: "Show the grader's calls", calls: "Reveal" };
const KEYS = { ArrowRight: "next", PageDown: "next", ArrowLeft: "back", PageUp: "back", ArrowDown: "down", ArrowUp: "up" };

class Board {
  constructor(root) {
    Object.assign(this, { root, slide: 0, chosen: 0, touring: true, queue: Promise.resolve(), clock: new Countdown() });
    for (const button of root.querySelectorAll("[data-do]")) {
      // The next step's button appears under the pointer, in time for the second half of a double click.
      button.onclick = (event) => (event.detail < 2 || button.dataset.do === "timer" || this.room.phase === "revealed") && this[button.dataset.do]();
    }
  }

  find = (selector) => this.root.querySelector(selector);

  call(action, fields) {
    const { api, code, key } = this.settings;
    return (this.queue = this.queue.then(async () => {
      const { ok, answer } = await post(`${api}/${action}`, { code, key, revision: this.room?.revision ?? -1, ...fields });
      const before = [this.trouble, this.refusal].join();
      if (action === "state") this.trouble = ok ? "" : answer.error;
      else this.refusal = ok ? "" : answer.error;
      if (ok) this.clock.set(answer.seconds);
      if (answer.slides) this.adopt(answer.slides);
      if (answer.slides || before !== [this.trouble, this.refusal].join()) this.draw();
    }).catch(console.error));
  }

  adopt(room) {
    const moved = room.round !== this.room?.round || room.phase !== this.room?.phase;
    if (moved) Object.assign(this, { slide: 0, chosen: 0, touring: true, warned: false });
    Object.assign(this, { room, refusal: "" });
  }

  // Who would be cut off by the next step. Flips are still taken during the vote, so only its end cuts anyone off.
  get unfinished() {
    if (this.room.phase !== "voting") return "";
    const phones = this.room.players.filter((player) => !player.paper);
    const flipping = phones.filter((player) => !player.sent).map((player) => player.name);
    const voting = phones.filter((player) => player.sent && !player.voted).length;
    const parts = [flipping.length && `${some(flipping, 2)} still ${kindOf(this.room).doing}`, voting && `${voting} still voting`];
    return parts.filter(Boolean).join("; ");
  }

  step(action, allFake = true) {
    const { round, phase } = this.room;
    if (this.settings.key) this.call(action, { round, phase, allFake });
  }

  next() {
    const slides = slidesOf(this.room);
    if (this.slide < slides.length - 1) return this.go(this.slide + 1);
    if (this.room.phase === "revealed") {
      const again = this.find("#again-true"); // a clicker has no Enter: one press points at it, and a second takes it
      return again === document.activeElement ? again.click() : again?.focus();
    }
    if (!this.unfinished || this.warned) return this.step("next");
    this.warned = true;
    this.draw();
  }

  back() {
    if (this.slide > 0) return this.go(this.slide - 1);
    if (!this.warned) return ["voting", "calls"].includes(this.room.phase) && this.step("back");
    this.warned = false;
    this.draw();
  }

  go(slide) {
    this.slide = slide;
    this.draw();
  }

  choose = (index, touring = false) => {
    Object.assign(this, { chosen: index, touring });
    this.draw();
  };

  down = () => this.choose(this.chosen + 1);
  up = () => this.choose(this.chosen - 1);
  timer = () => this.call("timer", { seconds: Math.min(3600, (this.clock.left ?? 0) + 60) }).then(this.tick);
  stopTimer = () => this.call("timer", { seconds: 0 }).then(this.tick);
  names = () => this.call("names", { hidden: !this.room.hideNames });
  import = () => this.open("import");
  manage = () => this.open("manage");

  tick = () => {
    setText(this.find(".clock"), String(this.clock));
    this.find("[data-do=stopTimer]").hidden = !this.settings.key || this.clock.left === null || this.asking;
  };

  draw() {
    const { room, find } = this;
    const { key, invitation } = this.settings;
    if (!room) return setText(find(".notice"), this.trouble ?? "");
    const view = { invitation, chosen: this.chosen, choose: this.choose };
    if (key) view.hands = (number, call) => ((this.touring = false), this.call("hands", { number, call }));
    if (key && !room.lastRound && !room.closed) view.nextRound = (allFake) => this.step("next", allFake);
    const slides = slidesOf(room);
    const [headline, body] = slides[this.slide](room, view);
    setText(find("h1"), room.closed && room.phase !== "revealed" ? "The room is closed" : headline);
    const focused = document.activeElement?.id;
    // A slide that has not changed keeps its nodes, so that a click in progress is not lost.
    if (body.outerHTML !== this.drawn) {
      this.drawn = body.outerHTML;
      find(".stage").replaceChildren(body);
      if (focused) find(`#${CSS.escape(focused)}`)?.focus();
    }
    this.drawBar(slides.length);
  }

  drawBar(slides) {
    const { room, find } = this;
    const teaching = Boolean(this.settings.key);
    const [claim] = room.claims;
    const warning = this.warned && this.unfinished ? `Wait? ${this.unfinished}.` : "";
    const asked = claim ? `${claim.name} wants their seat back. Does their phone show ${claim.number}?` : "";
    const notice = this.trouble || this.refusal || warning || asked;
    setText(find(".notice"), notice);
    const answering = asked && notice === asked ? asked : "";
    const answer = (label, allow) => el("button", { type: "button", onclick: () => this.call("claim", { ...claim, allow }) }, label);
    if (answering !== this.answering) find(".answers").replaceChildren(...(answering ? [answer("Allow", true), answer("Refuse", false)] : []));
    Object.assign(this, { answering, asking: Boolean(warning || answering) });
    const revealed = room.phase === "revealed";
    const early = ["collecting", "voting"].includes(room.phase);
    setText(find(".where"), notice ? "" : `Room ${room.code} · round ${room.round}${revealed ? ` · ${this.slide + 1} of ${slides}` : ""}`);
    setText(find("[data-do=names]"), room.hideNames ? "Show names" : "Hide names");
    setText(find("[data-do=next]"), warning ? "Go on anyway" : (NEXT[room.phase] ?? "Next"));
    const tools = teaching && !this.asking;
    const shown = { timer: tools && early, names: tools, import: tools && early, manage: tools, back: teaching || revealed, next: teaching || revealed };
    for (const [name, visible] of Object.entries(shown)) find(`[data-do=${name}]`).hidden = !visible;
    find("[data-do=back]").disabled = revealed ? this.slide === 0 : room.phase === "collecting";
    find("[data-do=next]").disabled = revealed && this.slide === slides - 1;
    this.tick();
  }

  // Returns a function that stops.
  start(settings, open) {
    if (settings.key !== this.settings?.key) this.room &&= { ...this.room, revision: -1 };
    Object.assign(this, { settings, open });
    let running = true;
    const poll = () => running && this.call("state").then(() => setTimeout(poll, POLL_MS));
    const onKey = (event) => {
      const action = KEYS[event.key];
      if (!action || !this.room || event.altKey || event.metaKey || document.querySelector("[role=dialog]")) return;
      event.preventDefault();
      if (!event.repeat || ["up", "down"].includes(action)) this[action]();
    };
    // With only a clicker to hand, the enlarged sequence moves on by itself until one is chosen.
    const tour = () => this.touring && this.find(".class:not(:hover)") && this.choose(this.chosen + 1, true);
    const timers = [setInterval(this.tick, 250), setInterval(tour, TOUR_MS)];
    document.addEventListener("keydown", onKey);
    poll();
    return () => {
      running = false;
      timers.forEach(clearInterval);
      document.removeEventListener("keydown", onKey);
    };
  }
}

export default function ({ parentElement, data, setTriggerValue }) {
  const root = parentElement.querySelector(".board");
  const board = (root.board ??= new Board(root));
  board.stop?.();
  board.stop = board.start(data, (dialog) => setTriggerValue("open", dialog));
  return () => board.stop();
}
