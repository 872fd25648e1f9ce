// The Okabe-Ito colours, which stay apart for colour-blind readers.
const COLOURS = [
  "#d55e00",
  "#e69f00",
  "#000000",
  "#999999",
  "#0072b2",
  "#009e73",
  "#cc79a7",
  "#56b4e9",
];
const LABEL_WIDTH = 230;
const PANEL_WIDTH = 330;
const PANEL_GAP = 40;
const TOP = 92;
const BAR_HEIGHT = 5;
const ROW_GAP = 12;

function element(name, attributes, content = "") {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`);
  return `<${name}${pairs.join("")}>${content}</${name}>`;
}

const text = (x, y, content, attributes) => element("text", { x, y, ...attributes }, content);
const box = (x, y, width, height, fill) => element("rect", { x, y, width, height, fill });

function legend(contenders) {
  return contenders.flatMap((name, index) => {
    const x = 12 + index * 118;
    return [box(x, 34, 10, 10, COLOURS[index]), text(x + 15, 43, name)];
  });
}

function axis(left, bottom, decades) {
  return Array.from({ length: decades + 1 }, (_, power) => {
    const x = left + Math.round((power / decades) * PANEL_WIDTH);
    const label = text(x, TOP - 8, 10 ** power, { "text-anchor": "middle" });
    return box(x, TOP - 4, 1, bottom - TOP, "#ddd") + label;
  });
}

/** The call times as SVG: a panel for each Node, a group of bars for each workload. */
export function drawChart({ calls, contenders, nodes }) {
  const titles = [...new Set(calls.map((row) => row.title))];
  const slowest = Math.max(...calls.flatMap((row) => Object.values(row.nanoseconds)));
  const decades = Math.ceil(Math.log10(slowest));
  const rowHeight = contenders.length * BAR_HEIGHT + ROW_GAP;
  const panelLeft = (node) => LABEL_WIDTH + nodes.indexOf(node) * (PANEL_WIDTH + PANEL_GAP);
  const rowTop = (title) => TOP + titles.indexOf(title) * rowHeight;
  const width = LABEL_WIDTH + nodes.length * (PANEL_WIDTH + PANEL_GAP);
  const height = TOP + titles.length * rowHeight;

  const bars = ({ node, title, nanoseconds }) =>
    Object.entries(nanoseconds).map(([contender, time]) => {
      const index = contenders.indexOf(contender);
      const length = Math.max(1, Math.round((Math.log10(time) / decades) * PANEL_WIDTH));
      const y = rowTop(title) + index * BAR_HEIGHT;
      return box(panelLeft(node), y, length, BAR_HEIGHT - 1, COLOURS[index]);
    });

  const bold = { "font-weight": "bold" };
  const parts = [
    box(0, 0, width, height, "#fff"),
    text(12, 22, "Nanoseconds a call, on a log scale: shorter is faster", bold),
    ...legend(contenders),
    ...nodes.map((node) => text(panelLeft(node), TOP - 26, `Node ${node}`, bold)),
    ...nodes.flatMap((node) => axis(panelLeft(node), height, decades)),
    ...titles.map((title) => text(12, rowTop(title) + rowHeight / 2, title)),
    ...calls.flatMap(bars),
  ];
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${width} ${height}`,
    "font-family": "sans-serif",
    "font-size": 12,
  };
  return `${element("svg", attributes, `\n${parts.join("\n")}\n`)}\n`;
}
