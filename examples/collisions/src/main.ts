import { writeFileSync } from "node:fs";
import { Box, Capsule, Circle, Polygon, type Shape, Wall } from "./shapes.js";
import { toSvg } from "./svg.js";

// As in SVG, y grows downwards.
const scene: Shape[] = [
  new Wall([0, 310], [0, -1]),
  new Box([60, 200], [210, 320]),
  new Circle([262, 258], 64),
  new Polygon([
    [400, 322],
    [560, 290],
    [585, 190],
    [480, 140],
    [385, 215],
  ]),
  new Capsule([150, 180], [410, 164], 32),
];

const contacts = scene.flatMap((a, index) =>
  scene.slice(index + 1).flatMap((b) => {
    const contact = a.contactWith(b);
    if (!contact) return [];
    const normal = contact.normal.map((each) => +each.toFixed(2) || 0).join(", ");
    console.log(`${a.name} and ${b.name}: ${contact.depth.toFixed(1)} deep, along (${normal})`);
    return [contact];
  }),
);

writeFileSync("contacts.svg", toSvg(scene, contacts));
console.log("The picture is in contacts.svg.");
