const WORDS = {
  HT: { turn: "flip", luck: "50%", robot: "a real coin", start: "Press Heads or Tails, as randomly as you can. Try 100." },
  RPS: { turn: "round", luck: "1 in 3", robot: "pure chance", start: "Tap a move, or press R, P or S. Try 100 rounds." },
  "0123456789": { turn: "digit", luck: "10%", robot: "pure chance", start: "Press digits, as randomly as you can. Try 100." },
};

function scoreInWords(game) {
  const [n, hits] = [game.flips.length, game.hits.at(-1)];
  if (n) return `I ${game.duel ? "won" : "guessed"} ${hits} of ${n} (${Math.round((100 * hits) / n)}%)`;
  return game.duel ? "I bet I can beat you" : `I bet I can guess your next ${nounOf(game.rules.alphabet)}`;
}

// `byChance` says that chance is playing in the player's place.
function claimInWords(game, byChance) {
  const { turn, luck, robot, start } = WORDS[game.rules.alphabet];
  const [n, hits] = [game.flips.length, game.hits.at(-1)];
  if (byChance && game.wonAt) return `Pure luck: that happens in under 1 game in 20. My score settles at ${luck} all the same.`;
  if (byChance) return `${robot[0].toUpperCase()}${robot.slice(1)} has no habits, so my score settles at ${luck}.`;
  if (game.winning) return `I am beating you. Against ${robot} I could say so in under 1 game in 20, however long we played.`;
  if (game.wonAt) return `I had you at ${turn} ${game.wonAt}, but you have fought back.`;
  if (n === 0) return start;
  if (game.beyondLuck) return "I win more rounds than luck allows, but so do you.";
  const ahead = game.duel ? hits > game.losses : game.symbols.length * hits > n;
  return ahead ? "I am ahead, but so far that could be luck." : "You are holding me off.";
}

function lastGuessInWords(game) {
  const last = game.flips.length - 1;
  if (last < 0) return "none yet";
  const guess = game.guesses[last];
  return `${{ H: "Heads", T: "Tails" }[guess] ?? guess}: ${game.outcome(last) === "guessed" ? "got you" : "missed"}`;
}
