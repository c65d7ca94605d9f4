const HANDS = { R: "✊", P: "✋", S: "✌️" };
const RESULTS = { guessed: "I win", drawn: "Draw", missed: "You win" };

// Rock-paper-scissors: both hands of the last round, and the tally.
function drawDuel(find, game) {
  const [n, wins] = [game.flips.length, game.hits.at(-1)];
  const outcome = n ? game.outcome(n - 1) : "";
  for (const [who, move] of [["yours", game.flips[n - 1]], ["mine", game.move(n - 1)]]) {
    find(`.${who} .hand`).textContent = HANDS[move] ?? "?";
    find(`.${who} .move`).textContent = MOVES[move] ?? "";
  }
  find(".duel").dataset.outcome = outcome;
  find(".result").textContent = RESULTS[outcome] ?? "Ready";
  find(".next").textContent = game.over ? "Game over" : "My next move is locked in";
  find(".yours .tally").textContent = game.losses;
  find(".draws .tally").textContent = n - wins - game.losses;
  find(".mine .tally").textContent = wins;
}

// So that a round which repeats the last still looks like a new one.
function throwHands(root) {
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  for (const hand of root.querySelectorAll(".hand")) hand.animate({ scale: [0.6, 1] }, 120);
}
