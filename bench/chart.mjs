/** The workloads that the chart shows, a panel each. */
const PANELS = ["3x3-runs", "8x8-runs", "24x24-runs", "estree"];

const LABELS = {
  dispatchgen: "dispatchgen",
  trusted: "+ trustTypes",
  both: "+ markClasses too",
  "hand-written": "hand-written",
  visitor: "visitor",
  defmulti: "defmulti",
  "typed-function": "typed-function",
  "ts-pattern": "ts-pattern",
};
const OURS = ["dispatchgen", "trusted", "both"];

const LABEL_WIDTH = 125;
const BAR_WIDTH = 230;
const PANEL_WIDTH = 420;
const ROW_HEIGHT = 19;
const PANEL_HEIGHT = Object.keys(LABELS).length * ROW_HEIGHT + 45;
const TOP = 58;

/** A bar this many times as long as the default's is cut short, or the others could not be compared. */
const LONGEST_BAR = 3;

function element(name, attributes, content = "") {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`);
  return `<${name}${pairs.join("")}>${content}</${name}>`;
}

const text = (x, y, content, attributes) => element("text", { x, y, ...attributes }, content);
const box = (x, y, width, height, fill) => element("rect", { x, y, width, height, fill });
const BOLD = { "font-weight": "bold" };

function panel({ title, nanoseconds }, index) {
  const [left, top] = [12 + (index % 2) * PANEL_WIDTH, TOP + (index >> 1) * PANEL_HEIGHT];
  const limit = nanoseconds.dispatchgen * LONGEST_BAR;
  const bars = Object.keys(LABELS)
    .filter((name) => name in nanoseconds)
    .flatMap((name, row) => {
      const time = nanoseconds[name];
      const [x, y] = [left + LABEL_WIDTH, top + 10 + row * ROW_HEIGHT];
      const length = Math.round((Math.min(time, limit) / limit) * BAR_WIDTH);
      return [
        text(x - 8, y + 11, LABELS[name], { "text-anchor": "end" }),
        box(x, y, length, 14, OURS.includes(name) ? "#d55e00" : "#8a94a0"),
        ...(time > limit ? [box(x + length - 14, y, 4, 14, "#fff")] : []),
        text(x + length + 5, y + 11, time.toFixed(time < 10 ? 1 : 0)),
      ];
    });
  return [text(left, top, title, BOLD), ...bars];
}

/** Some of the call times on the newest Node, as SVG. */
export function drawChart({ calls, nodes }) {
  const node = nodes.at(-1);
  const rows = PANELS.map((name) =>
    calls.find((row) => row.workload === name && row.node === node),
  );
  const [width, height] = [2 * PANEL_WIDTH + 12, TOP + 2 * PANEL_HEIGHT - 20];
  const caption = `Nanoseconds a call on Node ${parseInt(node)}. Shorter is faster; a broken bar is cut short.`;
  const parts = [box(0, 0, width, height, "#fff"), text(12, 24, caption), ...rows.flatMap(panel)];
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${width} ${height}`,
    "font-family": "sans-serif",
    "font-size": 13,
  };
  return `${element("svg", attributes, `\n${parts.join("\n")}\n`)}\n`;
}
