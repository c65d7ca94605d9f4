// The browser's copy of randomness_core.symbols.human.model. A test holds the two together.
class SymbolPredictor {
  constructor(rules) {
    const k = rules.alphabet.length;
    // The symbol k stands for "none yet".
    Object.assign(this, { rules, k, n: 0, last: k, before: k, lastStep: k, belief: [...rules.prior] });
    Object.assign(this, { seenAt: new Map(), counts: new Map() });
    this.foresee();
  }

  stepTo(symbol) {
    return this.last === this.k ? this.k : (symbol - this.last + this.k) % this.k;
  }

  // What this symbol would be one more of, each with its prior count.
  events(symbol) {
    const step = this.stepTo(symbol);
    return [
      [`count ${symbol}`, 3],
      [`pair ${this.last} ${symbol}`, 1],
      [`triple ${this.before} ${this.last} ${symbol}`, 1],
      [`step ${step}`, 3],
      [`steps ${this.lastStep} ${step}`, 2],
    ];
  }

  // In the order of NAMES in cues.py.
  cues(symbol) {
    const { k } = this;
    const seen = this.seenAt.has(symbol);
    const gap = seen ? Math.min(this.n - this.seenAt.get(symbol), 2 * k) : 2 * k;
    return [
      ...this.rules.lastTwo[this.before * (k + 1) + this.last][symbol],
      Number(gap === 3),
      Number(gap === 4),
      Math.sqrt((2 * gap) / k),
      Number(!seen),
      ...this.events(symbol).map(([event, prior]) => Math.log1p((this.counts.get(event) ?? 0) / prior)),
    ];
  }

  // Sets `chances`, of each symbol coming next.
  foresee() {
    const dot = (one, other) => one.reduce((sum, value, i) => sum + value * other[i], 0);
    const cues = Array.from({ length: this.k }, (_, symbol) => this.cues(symbol));
    this.people = this.rules.weights.map((weights) => asShares(cues.map((one) => Math.exp(dot(weights, one)))));
    this.chances = cues.map((_, symbol) => dot(this.belief, this.people.map((person) => person[symbol])));
  }

  learn(symbol) {
    this.belief = asShares(this.belief.map((weight, i) => Math.max(weight * this.people[i][symbol], 1e-300)));
    for (const [event] of this.events(symbol)) this.counts.set(event, (this.counts.get(event) ?? 0) + 1);
    this.seenAt.set(symbol, this.n++);
    Object.assign(this, { lastStep: this.stepTo(symbol), before: this.last, last: symbol });
    this.foresee();
  }
}

function asShares(weights) {
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}
