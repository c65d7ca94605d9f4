const PAUSE_MS = 400;
const COIN_MS = 40;

const savedAs = ({ alphabet }) => `randomness-lab-outguess-1${alphabet === "HT" ? "" : `:${alphabet}`}`;

function restored(rules) {
  try {
    const { flips, guesses } = JSON.parse(sessionStorage.getItem(savedAs(rules)));
    const sound = flips.length === guesses.length && [...(flips + guesses)].every((one) => rules.alphabet.includes(one));
    return sound ? new Game(rules, flips, guesses) : new Game(rules);
  } catch {
    return new Game(rules);
  }
}

function drawChart(find, game) {
  const { alphabet, winning, losing } = game.rules;
  const end = Math.min(winning.length - 1, Math.max(100, 100 * Math.ceil(game.flips.length / 100)));
  const height = (share) => 182 - 172 * share;
  const point = (turns, share) => `${38 + (356 * turns) / end},${height(share)}`;
  const edge = (counts) => counts.slice(1, end + 1).map((count, i) => [i + 1, Math.min(1, (count - 0.5) / (i + 1))]);
  const outline = [...edge(winning), ...edge(losing).map(([turns, share]) => [turns, 1 - share]).reverse()];
  find(".luck").setAttribute("points", outline.map((corner) => point(...corner)).join(" "));
  find(".hits").setAttribute("points", game.hits.slice(1).map((hits, i) => point(i + 1, hits / (i + 1))).join(" "));
  find(".level").setAttribute("transform", `translate(0 ${height(1 / alphabet.length)})`);
  find(".chance").textContent = `${Math.round(100 / alphabet.length)}%`;
  find(".allows").setAttribute("y", alphabet.length > 3 ? -6 : 16); // where the band has room
  find(".end").textContent = `${end} ${WORDS[alphabet].turn}s`;
  find(".axis").textContent = game.duel ? "Share of rounds that I won" : "Share of my guesses that were right";
}

export default function ({ parentElement: root, data: rules, setStateValue, setTriggerValue }) {
  const find = (selector) => root.querySelector(selector);
  const { alphabet } = rules;
  const fresh = !root.table;
  const table = (root.table ??= { player: restored(rules), coin: null });
  table.send = () => setStateValue("flips", table.player.flips);

  function draw() {
    const game = table.coin ?? table.player;
    const n = game.flips.length;
    const tiles = [...game.flips.slice(-50)].map((symbol) => tile(symbol, alphabet));
    tiles.forEach((shown, i) => shown.classList.add(game.outcome(n - tiles.length + i)));
    find(".tape").replaceChildren(...tiles);
    find(".guesses").hidden = game.duel;
    find(".duel").hidden = !game.duel;
    if (game.duel) drawDuel(find, game, table.coin);
    find(".last").textContent = lastGuessInWords(game);
    find(".sealed").textContent = game.over ? "game over" : "locked in";
    find(".score").textContent = scoreInWords(game);
    find(".words").textContent = claimInWords(game, table.coin);
    find(".claim").classList.toggle("winning", game.winning);
    find(".coin").textContent = table.coin ? "Back to my game" : `Let ${WORDS[alphabet].robot} play`;
    find(".grade").textContent = `Grade my ${nounOf(alphabet)}s`;
    find(".grade").disabled = Boolean(table.coin) || n < 2;
    drawChart(find, game);
  }

  function setCoin(playing) {
    clearInterval(table.ticker);
    table.coin = playing ? new Game(rules) : null;
    if (playing) {
      table.ticker = setInterval(() => {
        for (let turn = 0; turn <= table.coin.flips.length / 100; turn++) table.coin.play(pick(alphabet));
        if (table.coin.over) clearInterval(table.ticker);
        draw();
      }, COIN_MS);
    }
    draw();
  }

  function changed() {
    setCoin(false);
    try {
      sessionStorage.setItem(savedAs(rules), JSON.stringify({ flips: table.player.flips, guesses: table.player.guesses }));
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
  const onKey = (symbol) => {
    if (table.player.duel && !table.player.over) throwHands(root);
    table.player.play(symbol);
    changed();
  };
  table.stop = listenForFlips(root, onKey, undefined, alphabet);
  if (fresh && table.player.flips) changed();
  draw();
  return () => {
    table.stop();
    clearInterval(table.ticker);
    clearTimeout(table.timer);
  };
}
