const BEATEN_BY = { R: "P", P: "S", S: "R" };

const pick = (options) => options[crypto.getRandomValues(new Uint32Array(1))[0] % options.length];

// One game, with nothing of the page. In rock-paper-scissors the machine plays what beats its guess, so a hit is a win.
// Whatever the guess, exactly one of the k keys makes it a hit: that is all the claim rests on.
class Game {
  constructor(rules, flips = "", guesses = "") {
    const coin = rules.alphabet === "HT";
    Object.assign(this, { rules, flips: "", guesses: "", hits: [0], losses: 0, wonAt: 0, duel: rules.alphabet === "RPS" });
    this.symbols = coin ? "TH" : rules.alphabet; // in the predictor's order
    this.predictor = coin ? new Predictor(rules) : new SymbolPredictor(rules);
    this.commit();
    [...flips].forEach((symbol, i) => {
      this.guess = guesses[i];
      this.play(symbol);
    });
  }

  get over() {
    return this.flips.length >= this.rules.winning.length - 1;
  }

  get beyondLuck() {
    return this.hits.at(-1) >= this.rules.winning[this.flips.length];
  }

  // With few draws, both sides can win more than a third of the rounds.
  get winning() {
    return this.beyondLuck && this.hits.at(-1) > this.losses;
  }

  // In a duel: the machine's move in round i.
  move(i) {
    return BEATEN_BY[this.guesses[i]];
  }

  outcome(i) {
    if (this.flips[i] === this.guesses[i]) return "guessed";
    return this.duel && this.flips[i] === this.move(i) ? "drawn" : "missed";
  }

  // The guess is fixed here, before the next key exists.
  commit() {
    const { chances } = this.predictor;
    // The best reply weighs the chance of winning against that of losing.
    const worth = chances.map((chance, i) => chance - (this.duel ? chances[(i + 2) % 3] : 0));
    const best = Math.max(...worth);
    this.guess = pick([...this.symbols].filter((_, i) => best - worth[i] < 2e-6));
  }

  play(symbol) {
    if (this.over) return;
    this.flips += symbol;
    this.guesses += this.guess;
    const outcome = this.outcome(this.flips.length - 1);
    this.hits.push(this.hits.at(-1) + (outcome === "guessed"));
    if (this.duel && outcome === "missed") this.losses += 1;
    if (this.winning) this.wonAt ||= this.flips.length;
    this.predictor.learn(this.symbols.indexOf(symbol));
    this.commit();
  }
}
