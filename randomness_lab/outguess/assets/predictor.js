// The browser's copy of randomness_core.coins.human.model, for a fair coin. A test holds the two together.
class Predictor {
  constructor(rules) {
    Object.assign(this, { rules, bits: [], belief: [...rules.prior], shares: [...rules.shares] });
    this.counts = rules.motifs.map(() => new Map());
    this.foresee();
  }

  history(length) {
    return this.bits.slice(Math.max(0, this.bits.length - length)).reduce((number, bit) => 2 * number + bit, 0);
  }

  situation() {
    const { memory, recent, recentCuts, totalCuts } = this.rules;
    const levels = totalCuts.length + 1;
    const history = this.history(memory);
    if (this.bits.length < memory) return 2 ** memory * levels ** 2 - 1 + 2 ** this.bits.length + history;
    const level = (bits, cuts) => {
      const lead = bits.reduce((sum, bit) => sum + 2 * bit - 1, 0);
      return cuts.filter((cut) => lead > cut).length;
    };
    return 2 ** memory * (levels * level(this.bits.slice(-recent), recentCuts) + level(this.bits, totalCuts)) + history;
  }

  // Sets `heads`, the chance that the next flip is heads, and `chances`, of tails and of heads.
  foresee() {
    const dot = (one, other) => one.reduce((sum, value, i) => sum + value * other[i], 0);
    const cues = this.rules.cues[this.situation()];
    this.people = this.rules.weights.map((weights) => 1 / (1 + Math.exp(-dot(weights, cues))));
    const motifs = this.rules.motifs.map(({ order, strength }, i) => {
      const [tails, heads] = this.counts[i].get(this.history(order)) ?? [0, 0];
      return (heads + strength / 2) / (heads + tails + strength);
    });
    this.parts = [dot(this.belief, this.people), ...motifs];
    this.heads = dot(this.shares, this.parts);
    this.chances = [1 - this.heads, this.heads];
  }

  learn(bit) {
    const { motifs, memory, spell, change, prior } = this.rules;
    const updated = (weights, chances) => {
      const raw = weights.map((weight, i) => weight * (bit ? chances[i] : 1 - chances[i]));
      const total = raw.reduce((sum, weight) => sum + weight);
      return raw.map((weight) => Math.max(weight / total, 1e-300));
    };
    this.belief = updated(this.belief, this.people);
    this.shares = updated(this.shares, this.parts);
    if (this.bits.length >= memory) {
      motifs.forEach(({ order }, i) => {
        const counts = this.counts[i].get(this.history(order)) ?? [0, 0];
        counts[bit] += 1;
        this.counts[i].set(this.history(order), counts);
      });
    }
    this.bits.push(bit);
    if (this.bits.length % spell === 0) this.belief = this.belief.map((w, i) => (1 - change) * w + change * prior[i]);
    this.foresee();
  }
}
