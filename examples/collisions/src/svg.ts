import type { Contact } from "./contact.js";
import { outline } from "./dispatch.gen.js";
import type { Capsule, Circle, Polygon, Shape, Wall } from "./shapes.js";
import { minus, perpendicular, plus, times, type Vector } from "./vector.js";

const [WIDTH, TOP, HEIGHT] = [640, 100, 260];
const ARROW_LENGTH = 34;

const at = (point: Vector): string => point.map((each) => +each.toFixed(1)).join(" ");

/**
 * A shape as the data of an SVG path.
 *
 * @generic
 */
export type Outline = (shape: Shape) => string;

/** @method outline */
export function circleOutline({ centre, radius }: Circle): string {
  const arcTo = (x: number): string => `A ${radius} ${radius} 0 0 1 ${at(plus(centre, [x, 0]))}`;
  return `M ${at(plus(centre, [radius, 0]))} ${arcTo(-radius)} ${arcTo(radius)}`;
}

/** @method outline */
export function capsuleOutline({ corners, normal, radius }: Capsule): string {
  const ends = corners.map((corner, index) => {
    const side = times(normal, index === 0 ? radius : -radius);
    return `${at(plus(corner, side))} A ${radius} ${radius} 0 0 1 ${at(minus(corner, side))}`;
  });
  return `M ${ends.join(" L ")} Z`;
}

/** @method outline */
export function polygonOutline({ corners }: Polygon): string {
  return `M ${corners.map(at).join(" L ")} Z`;
}

/** @method outline */
export function wallOutline({ point, normal }: Wall): string {
  const [along, behind] = [times(perpendicular(normal), 2 * WIDTH), times(normal, -2 * WIDTH)];
  const [left, right] = [minus(point, along), plus(point, along)];
  return `M ${[left, right, plus(right, behind), plus(left, behind)].map(at).join(" L ")} Z`;
}

function arrow({ point, normal }: Contact): string {
  const tip = plus(point, times(normal, ARROW_LENGTH));
  const [base, side] = [minus(tip, times(normal, 8)), times(perpendicular(normal), 4)];
  const head = [tip, plus(base, side), minus(base, side)].map(at).join(" L ");
  const [x, y] = at(point).split(" ");
  return `<circle cx="${x}" cy="${y}" r="2.5"/><path d="M ${at(point)} L ${at(base)} M ${head} Z"/>`;
}

export function toSvg(shapes: readonly Shape[], contacts: readonly Contact[]): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 ${TOP} ${WIDTH} ${HEIGHT}">`,
    `<rect y="${TOP}" width="${WIDTH}" height="${HEIGHT}" fill="white"/>`,
    `<g fill="#3b6ea5" fill-opacity="0.2" stroke="#27496d" stroke-width="1.5">`,
    ...shapes.map((shape) => `<path d="${outline(shape)}"/>`),
    `</g>`,
    `<g fill="#c2410c" stroke="#c2410c" stroke-width="2">`,
    ...contacts.map(arrow),
    `</g>`,
    `</svg>`,
    "",
  ].join("\n");
}
