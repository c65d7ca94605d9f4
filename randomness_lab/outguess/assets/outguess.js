const PAUSE_MS = 400;
const COIN_MS = 40;
const SAVED = "randomness-lab-outguess-1";

const toss = () => "TH"[crypto.getRandomValues(new Uint8Array(1))[0] & 1];

class Game {
  constructor(rules, flips = "", guesses = "") {
    Object.assign(this, { rules, predictor: new Predictor(rules), flips: "", guesses: "", hits: [0], wonAt: 0 });
    this.commit();
    [...flips].forEach((side, i) => {
      this.guess = guesses[i];
      this.play(side);
    });
  }

  get over() {
    return this.flips.length >= this.rules.winning.length - 1;
  }

  // The guess is fixed here, before the next key exists.
  commit() {
    const lean = this.predictor.heads - 0.5;
    this.guess = Math.abs(lean) < 1e-6 ? toss() : "TH"[Number(lean > 0)];
  }

  play(side) {
    if (this.over) return;
    this.flips += side;
    this.guesses += this.guess;
    this.hits.push(this.hits.at(-1) + (side === this.guess));
    if (this.hits.at(-1) >= this.rules.winning[this.flips.length]) this.wonAt ||= this.flips.length;
    this.predictor.learn(Number(side === "H"));
    this.commit();
  }
}

function restored(rules) {
  try {
    const { flips, guesses } = JSON.parse(sessionStorage.getItem(SAVED));
    return new Game(rules, flips, guesses);
  } catch {
    return new Game(rules);
  }
}

function claim(game, coin) {
  const n = game.flips.length;
  const winning = game.hits[n] >= game.rules.winning[n];
  if (coin && game.wonAt) return "Pure luck: a coin leaves the band in under 1 game in 20. It settles at 50% all the same.";
  if (coin) return "A real coin has no habits, so my score settles at 50%.";
  if (winning) return "I am beating you. Against a real coin I could say so in under 1 game in 20, however long we played.";
  if (game.wonAt) return `I had you at flip ${game.wonAt}, but you have fought back.`;
  if (n === 0) return "Press Heads or Tails, as randomly as you can. Try 100.";
  return 2 * game.hits[n] > n ? "I am ahead, but so far that could be luck." : "You are holding me off.";
}

function drawScore(find, game) {
  const n = game.flips.length;
  const end = Math.max(100, 100 * Math.ceil(n / 100));
  const point = (flips, share) => `${38 + (356 * flips) / end},${182 - 172 * share}`;
  const edge = game.rules.winning.slice(1, end + 1).map((hits, i) => [i + 1, Math.min(1, (hits - 0.5) / (i + 1))]);
  const outline = [...edge, ...edge.map(([flips, share]) => [flips, 1 - share]).reverse()];
  find(".luck").setAttribute("points", outline.map((corner) => point(...corner)).join(" "));
  find(".hits").setAttribute("points", game.hits.slice(1).map((hits, i) => point(i + 1, hits / (i + 1))).join(" "));
  find(".end").textContent = `${end} flips`;
  const percent = Math.round((100 * game.hits[n]) / n);
  find(".score").textContent = n ? `I guessed ${game.hits[n]} of ${n} (${percent}%)` : "I bet I can guess your next flip";
}

export default function ({ parentElement: root, data: rules, setStateValue, setTriggerValue }) {
  const find = (selector) => root.querySelector(selector);
  const fresh = !root.table;
  const table = (root.table ??= { player: restored(rules), coin: null });
  table.send = () => setStateValue("flips", table.player.flips);

  function draw() {
    const game = table.coin ?? table.player;
    const n = game.flips.length;
    const right = (i) => game.flips[i] === game.guesses[i];
    const tiles = [...game.flips.slice(-50)].map(tile);
    tiles.forEach((shown, i) => shown.classList.add(right(n - tiles.length + i) ? "guessed" : "missed"));
    find(".tape").replaceChildren(...tiles);
    const last = `${game.guesses[n - 1] === "H" ? "Heads" : "Tails"}: ${right(n - 1) ? "got you" : "missed"}`;
    find(".last").textContent = n ? last : "none yet";
    find(".sealed").textContent = game.over ? "game over" : "locked in";
    find(".words").textContent = claim(game, table.coin);
    find(".claim").classList.toggle("winning", game.hits[n] >= rules.winning[n]);
    find(".coin").textContent = table.coin ? "Back to my game" : "Let a real coin play";
    find(".grade").disabled = Boolean(table.coin) || n < 2;
    drawScore(find, game);
  }

  function setCoin(playing) {
    clearInterval(table.ticker);
    table.coin = playing ? new Game(rules) : null;
    if (playing) {
      table.ticker = setInterval(() => {
        for (let turn = 0; turn <= table.coin.flips.length / 100; turn++) table.coin.play(toss());
        if (table.coin.over) clearInterval(table.ticker);
        draw();
      }, COIN_MS);
    }
    draw();
  }

  function changed() {
    setCoin(false);
    try {
      sessionStorage.setItem(SAVED, JSON.stringify({ flips: table.player.flips, guesses: table.player.guesses }));
    } catch {
      // Without storage the game still works; only a reload forgets it.
    }
    clearTimeout(table.timer);
    table.timer = setTimeout(() => table.send(), PAUSE_MS);
  }

  find(".coin").onclick = () => setCoin(!table.coin);
  find(".grade").onclick = () => {
    clearTimeout(table.timer);
    setTriggerValue("grade", table.player.flips);
  };
  find(".restart").onclick = () => {
    table.player = new Game(rules);
    changed();
  };
  table.stop?.();
  table.stop = listenForFlips(root, (side) => {
    table.player.play(side);
    changed();
  });
  if (fresh && table.player.flips) changed();
  draw();
  return () => table.stop();
}
