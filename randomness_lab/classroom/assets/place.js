// A student's token, and whatever the server has not got yet. Tabs with one token share one record, read afresh each time.
const newToken = () => [...crypto.getRandomValues(new Uint8Array(16))].map((b) => (256 + b).toString(16).slice(1)).join("");

class Place {
  constructor({ code, token, days }) {
    Object.assign(this, { code, days, held: recall(code) ?? { token: token || newToken() } });
    this.held = this.now;
  }

  get now() {
    const shared = (name) => recall(name, ["localStorage"]);
    const copies = [shared(`${this.code}:${this.held.token}`), shared(this.code)];
    return copies.find((copy) => copy?.token === this.held.token) ?? this.held;
  }

  save(changes) {
    this.held = { ...this.now, ...changes };
    for (const name of [this.code, `${this.code}:${this.held.token}`]) remember(name, this.held, this.days);
  }

  leave() {
    this.held = { token: newToken() };
    this.save();
  }
}
