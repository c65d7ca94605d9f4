// The board's pictures, as SVG that fills whatever room it is given.
function svg(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat());
  return node;
}

function barcode(flips, alphabet) {
  const bar = (run) => `M${run.index} 0h${run[0].length}v1h${-run[0].length}z`;
  const bars = (symbol) => paint(svg("path", { d: [...flips.matchAll(RegExp(`${symbol}+`, "g"))].map(bar).join("") }), symbol, alphabet);
  const frame = { viewBox: `0 0 ${flips.length} 1`, preserveAspectRatio: "none", "aria-hidden": true, "shape-rendering": "crispEdges" };
  return svg("svg", frame, [...alphabet].map(bars));
}

// Each sequence is a dot, piled over what chance gives. Fakes differ in shape as well as colour.
function dotPlot({ chance, dots, axis }) {
  const values = [...chance, ...dots].map(([value]) => value);
  const [likelyLow, likelyHigh] = [chance[0][0], chance.at(-1)[0]];
  const reach = 0.7 * (likelyHigh - likelyLow);
  const low = Math.ceil(Math.max(Math.min(...values), likelyLow - reach));
  const high = Math.floor(Math.min(Math.max(...values), likelyHigh + reach));
  const width = 1160 / (high - low + 1);
  const x = (value) => 20 + width * (Math.min(Math.max(value, low), high) - low + 0.5);
  const piles = new Map();
  const placed = ["real", "fake", null].flatMap((kind) =>
    dots.filter(([, truth]) => truth === kind).map(([value]) => {
      piles.set(x(value), (piles.get(x(value)) ?? 0) + 1);
      return [x(value), piles.get(x(value)), kind];
    }),
  );
  const tallest = Math.max(...piles.values(), 1);
  const [rise, peak] = [Math.min(38, 330 / tallest), Math.max(...chance.map(([, share]) => share))];
  const size = Math.max(4, Math.min(rise, width * 1.2) / 2 - 1);
  const bars = chance.map(([value, share]) =>
    svg("rect", { x: x(value) - 0.47 * width, width: 0.94 * width, y: 340 - (300 * share) / peak, height: (300 * share) / peak, class: "chance" }),
  );
  const marks = placed.map(([cx, place, kind]) => {
    const cy = 340 - (place - 0.5) * Math.min(rise, 2 * size + 2);
    if (kind === "fake") return svg("path", { d: `M${cx} ${cy - size}l${size} ${size}l${-size} ${size}l${-size} ${-size}z`, class: "fake" });
    return svg("circle", { cx, cy, r: size, class: kind ?? "unknown" });
  });
  const every = [1, 2, 5, 10, 20].find((step) => step * width >= 60) ?? 50;
  const ticks = Array.from({ length: high - low + 1 }, (_, i) => low + i).filter((value) => value % every === 0);
  const label = (at, y, text) => svg("text", { x: at, y }, String(text));
  const frame = { viewBox: "0 0 1200 420", role: "img", "aria-label": `${axis}: each sequence, over what chance gives`, class: "plot" };
  return svg("svg", frame, bars, marks, ticks.map((value) => label(x(value), 372, value)), label(600, 410, axis));
}
