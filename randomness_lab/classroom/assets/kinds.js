// The words for what a room plays with, by its alphabet.
const KINDS = {
  HT: { name: "coin", plural: "coins", verb: "flip", Verb: "Flip", nouns: "flips", Nouns: "Flips", doing: "flipping" },
  123456: { name: "die", plural: "dice", verb: "roll", Verb: "Roll", nouns: "rolls", Nouns: "Rolls", doing: "rolling" },
};

const kindOf = (room) => KINDS[room?.alphabet ?? "HT"];

// A screen reader would read rolls without spaces as one huge number.
const spoken = (flips, alphabet) => (alphabet === "HT" ? flips : [...flips].join(" "));

// A tile for each flip or roll, joined into runs.
function runTiles(flips, alphabet) {
  return [...flips].map((symbol, i) => {
    const node = tile(symbol, alphabet);
    node.classList.toggle("start", flips[i - 1] !== symbol);
    node.classList.toggle("end", flips[i + 1] !== symbol);
    return node;
  });
}
