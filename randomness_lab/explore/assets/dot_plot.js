const AXIS = 48; // pixels under the baseline
const SIDE = 14;
const HEADROOM = 22; // for the pointer over the newest dot
const CURVE = 0.75; // the height of the curve's peak, as a share of the plot's
const SMALLEST_DOT = 3.2; // any smaller, and the dots become bars

function add(parent, name, attributes, text = "") {
  const node = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", name));
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.textContent = text;
  return node;
}

function ticks(low, high, most, whole) {
  const rough = Math.max((high - low) / most, whole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((times) => times * power).find((size) => size >= rough);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => +((first + i) * step).toPrecision(8));
}

// The curve keeps its height. A few dots sit full-size beneath it; more shrink, so that honest ones just fill it.
function scale(data, column, height) {
  const counts = new Map();
  for (const bin of data.bins) counts.set(bin, (counts.get(bin) ?? 0) + 1);
  const peak = Math.max(...data.chances);
  const fullSize = Math.min(Math.max(column, 9), 18);
  const natural = Math.min(fullSize, (CURVE * height) / (peak * data.bins.length));
  const squeeze = Math.min(1, height / (natural * Math.max(1, ...counts.values())));
  const rise = natural * squeeze; // the height that one sample adds
  const size = (abreast) => Math.min(abreast > 1 ? column / abreast : fullSize, rise * abreast);
  let abreast = 1;
  while (size(abreast + 1) > size(abreast)) abreast += 1;
  return { rise, abreast, dot: size(abreast), perChance: (CURVE * height * Math.max(squeeze, 0.4)) / peak };
}

function drawChance(svg, data, x, [first, last], floor, perChance) {
  const { places } = data;
  const between = places.slice(1).map((place, i) => (place + places[i]) / 2);
  const zones = [first, ...between, last].map(x);
  for (let start = 0, end = 1; start < places.length; start = end++) {
    while (data.extreme[end] === data.extreme[start]) end += 1;
    if (data.extreme[start]) add(svg, "rect", { class: "zone", x: zones[start], width: zones[end] - zones[start], height: floor });
  }
  const edges = [places[0] - 0.5, ...between, places.at(-1) + 0.5].map(x);
  const steps = data.chances.map((chance, i) => `V${floor - chance * perChance}H${edges[i + 1]}`);
  const d = `M${edges[0]} ${floor}${steps.join("")}V${floor}`;
  add(svg, "path", { class: "chance", d });
  add(svg, "path", { class: "outline", d });
}

function drawAxis(svg, data, x, [first, last], floor, width) {
  const [low, high] = [first, last].map((bin) => data.origin + bin * data.width);
  let marks = `M${x(first)} ${floor}H${x(last)}`;
  for (const value of ticks(low, high, width / 80, Number.isInteger(data.width))) {
    const at = x((value - data.origin) / data.width);
    marks += `M${at} ${floor}v5`;
    add(svg, "text", { x: at, y: floor + 22 }, value);
  }
  add(svg, "path", { class: "axis", d: marks });
  add(svg, "text", { x: width / 2, y: floor + 43 }, data.axis);
  if (data.beyond[0]) add(svg, "text", { x: 0, y: floor + 43, style: "text-anchor:start" }, "← or less");
  if (data.beyond[1]) add(svg, "text", { x: width, y: floor + 43, style: "text-anchor:end" }, "or more →");
}

function drawSamples(svg, data, x, column, floor, { rise, abreast, dot }, landed) {
  const total = data.bins.length;
  const kind = (rejected) => (rejected ? "rejected" : "passed");
  const falling = (i, y) => {
    const wait = ((i - landed) / (total - landed)) * Math.min(0.09 * (total - landed), 1);
    return i < landed ? {} : { class: "falling", style: `--drop:${-y}px;--wait:${wait.toFixed(3)}s` };
  };
  const groups = [0, 1].map((rejected) => add(svg, "g", { class: kind(rejected) }));
  const piles = new Map();
  let newest;
  data.bins.forEach((bin, i) => {
    const pile = piles.get(bin) ?? piles.set(bin, [0, 0]).get(bin);
    const below = pile[0] + pile[1];
    pile[data.rejected[i]] += 1;
    newest = { cx: x(bin), cy: floor - (below + 1) * rise };
    if (dot < SMALLEST_DOT) return;
    const across = ((below % abreast) + 0.5) / abreast - 0.5;
    newest = { cx: x(bin) + across * column, cy: floor - 1 - dot / 2 - Math.floor(below / abreast) * rise * abreast };
    add(groups[data.rejected[i]], "circle", { ...newest, r: 0.47 * dot, ...falling(i, newest.cy) });
  });
  for (const [bin, pile] of dot < SMALLEST_DOT ? piles : []) {
    let y = floor;
    pile.forEach((samples, rejected) => {
      const height = samples && Math.max(samples * rise, 2);
      add(groups[rejected], "rect", { x: x(bin - 0.44), width: 0.88 * column, y: (y -= height), height });
    });
  }
  if (!newest) return;
  const mark = add(add(svg, "g", { class: "newest" }), "g", falling(total - 1, newest.cy));
  const r = Math.max(dot / 2 + 1.5, 5);
  add(mark, "circle", { ...newest, r });
  add(mark, "path", { d: `M${newest.cx} ${newest.cy - r - 4}l-7 -11h14z` });
}

function draw(svg, data, landed) {
  const { width, height } = svg.getBoundingClientRect();
  if (!width) return;
  const ends = [Math.min(0, ...data.bins) - 0.5, Math.max(data.places.at(-1), ...data.bins) + 0.5];
  const column = (width - 2 * SIDE) / (ends[1] - ends[0]);
  const x = (bin) => SIDE + (bin - ends[0]) * column;
  const floor = height - AXIS;
  const sizes = scale(data, column, floor - HEADROOM);
  svg.replaceChildren();
  drawChance(svg, data, x, ends, floor, sizes.perChance);
  drawAxis(svg, data, x, ends, floor, width);
  drawSamples(svg, data, x, column, floor, sizes, landed);
}

export default function ({ data, parentElement }) {
  const svg = parentElement.querySelector("svg");
  parentElement.querySelector(".title").textContent = data.title;
  svg.setAttribute("aria-label", data.alt);
  const size = () => `${svg.clientWidth} ${svg.clientHeight}`;
  const total = data.bins.length;
  draw(svg, data, svg.lastDrawn?.supply === data.supply ? svg.lastDrawn.total : total);
  svg.lastDrawn?.watcher.disconnect();
  let drawnAt = size();
  const watcher = new ResizeObserver(() => {
    if (drawnAt !== size()) draw(svg, data, total);
    drawnAt = size();
  });
  watcher.observe(svg);
  svg.lastDrawn = { supply: data.supply, total, watcher };
  return () => watcher.disconnect();
}
