// Drawn, since not every computer has a font for the emoji.
const PICTURES = {
  R: "M3 15l2-7 7-4 7 3 2.5 8-4.5 5H8zM5 8l6 4 8-5M11 12l-3 8",
  P: "M5 2.5h9l5 5v14H5zM14 2.5v5h5M8.5 12.5h7M8.5 16.5h7",
  S: "M3 18a3 3 0 1 0 6 0a3 3 0 1 0-6 0M15 18a3 3 0 1 0 6 0a3 3 0 1 0-6 0M8 15.7L18 2.5M16 15.7L6 2.5",
  none: "M8 8a4 4 0 1 1 6.5 3Q12 12.5 12 15.5M12 19.5v.1",
};
const RESULTS = { guessed: "I win", drawn: "Draw", missed: "You win" };

// Rock-paper-scissors: both moves of the last round, and the tally.
function drawDuel(find, game, byChance) {
  const [n, wins] = [game.flips.length, game.hits.at(-1)];
  const outcome = n ? game.outcome(n - 1) : "";
  for (const [who, move] of [["yours", game.flips[n - 1]], ["mine", game.move(n - 1)]]) {
    find(`.${who} path`).setAttribute("d", PICTURES[move ?? "none"]);
    find(`.${who} .move`).textContent = MOVES[move] ?? "";
  }
  find(".duel").dataset.outcome = outcome;
  find(".player").textContent = byChance ? "Chance" : "You";
  find(".result").textContent = byChance && outcome === "missed" ? "I lose" : (RESULTS[outcome] ?? "Ready");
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
