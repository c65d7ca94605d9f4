// The slides of each step: one idea each. A slide gives its headline and what stands under it.
const OVERVIEW = 36;
const NAMED = 48;

const chip = (name, done, mark = " ✓") => el(done ? "span.sent" : "span", el("bdi", name), done ? mark : "");
const some = (names, most = 4) => names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");

function joining(room, { invitation }) {
  const { players } = room;
  const waiting = players.filter((player) => !player.sent);
  const { name, nouns, Nouns, doing } = kindOf(room);
  const model = room.bias === 0.5 ? `a fair ${name}` : `a coin with a ${Math.round(100 * room.bias)}% chance of heads`;
  const way = invitation
    ? [el("img", { src: invitation.picture, alt: `QR code for joining room ${room.code}` }), el("p", invitation.address.replace(/^http:\/\//, ""))]
    : [
        el("p.unreachable", el("strong", "Phones cannot reach this address."), " Start the app again with ", el("code", "randomness-lab serve --classroom"), " and a QR code will appear."),
        el("a", { href: `join?room=${room.code}`, target: "_blank" }, "Join from this computer"),
      ];
  const listed = players.length > NAMED ? waiting : players;
  const chips = listed.slice(0, NAMED).map((player) => chip(player.name, player.sent));
  const more = listed.length > NAMED ? el("span", `and ${listed.length - NAMED} more`) : "";
  const task = players.length > NAMED && waiting.length ? `Still ${doing}:` : `${room.length} ${nouns} each, of ${model}. Follow your secret task.`;
  return [
    players.length ? `${Nouns} in from ${players.length - waiting.length} of ${counted(players.length, "student")}` : "Waiting for students",
    el("div.joining", el("div.invitation", way, el("b.code", room.code)), el("div", el("p", task), el(`div.roster.${listed.length > 24 ? "many" : ""}`, chips, more))),
  ];
}

function caption(sequence, room) {
  const judged = (who, call) => `${who}: ${call ?? "undecided"}${call && sequence.truth ? (call === sequence.truth ? " ✓" : " ✗") : ""}`;
  if (room.phase === "voting") return [];
  const tally = sequence.hands ? "by hands" : `${sequence.real} real, ${sequence.fake} fake`;
  const truth = sequence.name ? [el("bdi", sequence.name), el(`b.tag.${sequence.truth ?? ""}`, sequence.truth ?? "not known")] : [];
  return [...truth, el("span", `${judged("Class", sequence.class)} (${tally})`), el("span", judged("Grader", sequence.grader))];
}

function tilesAcross(length) {
  if (length <= 34) return Math.max(20, length);
  return length <= 120 ? Math.max(34, Math.ceil(length / 3)) : Math.max(50, Math.ceil(Math.sqrt(8 * length)));
}

// The class as coloured strips, with one enlarged. `tag` names what each is marked with.
function overview(room, { chosen, choose, hands }, tag) {
  const { sequences } = room;
  const index = ((chosen % sequences.length) + sequences.length) % sequences.length;
  const sequence = sequences[index];
  if (!sequence) return el("p", "There are no sequences.");
  const first = index - (index % OVERVIEW);
  const strips = sequences.slice(first, first + OVERVIEW).map((one, i) =>
    el("button.mini", { type: "button", id: `strip-${one.number}`, ariaPressed: one === sequence, onclick: () => choose(first + i) },
      el("b", one.number), barcode(one.flips, room.alphabet), tag ? el(`span.tag.${one[tag] ?? ""}`, one[tag] ?? "?") : ""),
  );
  const vote = (call) => el("button", { type: "button", id: `hands-${call}`, ariaPressed: sequence.hands === call, onclick: () => hands(sequence.number, sequence.hands === call ? "" : call) }, `Hands say ${call}`);
  const tiles = el("div.tiles", { role: "img", ariaLabel: spoken(sequence.flips, room.alphabet) }, runTiles(sequence.flips, room.alphabet));
  tiles.style.setProperty("--across", tilesAcross(sequence.flips.length));
  const page = sequences.length > OVERVIEW ? el("span.aside", `${first + 1} to ${first + strips.length} of ${sequences.length}; ↑ ↓ for more`) : "";
  const heading = el("div.caption", el("h2", `No. ${sequence.number}`), caption(sequence, room), hands && room.phase === "voting" ? [vote("real"), vote("fake")] : [], page);
  return el("div.class", el("div.enlarged", heading, tiles), el("div.strips", strips));
}

function voting(room, view) {
  const [cast, due] = room.votes;
  const decoys = room.sequences.length > room.players.filter((player) => player.sent).length ? ` Simulated ${kindOf(room).plural} are mixed in.` : "";
  return [due ? `Which are real? ${cast} of ${counted(due, "vote")} in.${decoys}` : `Which are real?${decoys}`, overview(room, view)];
}

function calls(room, view) {
  const flagged = room.sequences.filter((sequence) => sequence.grader === "fake").length;
  return [`The grader calls ${flagged} of ${room.sequences.length} fake`, overview(room, view, "grader")];
}

function score({ score }) {
  const bar = (who, right) => {
    const filled = el("div.filled");
    filled.style.width = `${(100 * right) / score.total}%`;
    return el("div.race", el("b", who), el("div.track", filled), el("b", `${right} of ${score.total} right`));
  };
  const bars = score.total ? [score.class === null ? "" : bar("The class", score.class), bar("The grader", score.grader)] : [];
  return [score.headline, el("div.score", bars, score.lines.map((line) => el("p", line)))];
}

const truths = (room, view) => ["Who was real, and who faked it?", overview(room, view, "truth")];

function habit(chart) {
  return (room) => {
    const mean = (truth) => {
      const own = chart.dots.filter(([, kind]) => kind === truth).map(([value]) => value);
      return own.length ? ` (average ${(own.reduce((a, b) => a + b) / own.length).toFixed(1)})` : "";
    };
    const key = el("p.key", el("span.real", "●"), ` real ${kindOf(room).plural}${mean("real")}`, el("span.fake", "◆"), ` fakers${mean("fake")}`, el("span.chance", "■"), " what chance gives");
    return [chart.question, el("div.habit", el("h2", chart.title), key, dotPlot(chart))];
  };
}

function podium(room) {
  const tied = room.fakers.some(({ line }, i) => line === room.fakers[i + 1]?.line);
  const side = (title, places, none, note) =>
    el("div", el("h2", title), places.length ? places.map(({ names, line }, i) => el(`div.place.p${i + 1}`, el("b.medal", i + 1), el("div", el("bdi", some(names, 3)), el("p", line)))) : el("p", none), note);
  return ["The podium", el("div.podium", side("Best faker", room.fakers, "Nobody faked.", tied && el("p.note", "A tie goes to whoever the grader suspected less.")), side("Best detective", room.detectives, "No phone voted right."))];
}

function improved({ progress, players }) {
  const most = players.length > 60 ? 18 : 60;
  const group = ({ title, players }) =>
    el("div", el("h2", `${title}: ${players.length}`), el("div.roster.many", players.slice(0, most).map(({ name, passed }) => chip(name, passed, " ★")), players.length > most ? el("span", `and ${players.length - most} more`) : ""));
  return ["Who improved?", el(`div.progress.${players.length <= 12 ? "few" : ""}`, progress.map(group), el("p", "★ fooled the grader this time. By luck alone, about half get harder to catch."))];
}

function again(room, { nextRound }) {
  if (!nextRound) return ["That is the round", el("div.score", el("p", "Your phone shows how you did."))];
  const button = (label, allFake) => el("button.main", { type: "button", id: `again-${allFake}`, onclick: () => nextRound(allFake) }, label);
  const choices = el("div.choices", button("Next round: everyone fakes", true), button("Next round: half and half", false));
  return ["Now that you know the tricks…", el("div.score", el("p", "Your phone shows how you did, and what gave you away."), choices)];
}

function slidesOf(room) {
  if (room.phase !== "revealed") return [{ collecting: joining, voting, calls }[room.phase]];
  return [score, truths, ...room.charts.map(habit), podium, ...(room.progress ? [improved] : []), again];
}
