import { Box, Circle, Plane } from "./classes.js";
import {
  boxBox,
  boxCircle,
  boxPlane,
  circleBox,
  circleCircle,
  circlePlane,
  planeBox,
  planeCircle,
  planePlane,
} from "./methods.js";

export function contact(a, b, p, q, r, s, x, y, w, t) {
  if (a instanceof Circle) {
    if (b instanceof Circle) return circleCircle(a, b, p, q, r, s, x, y, w, t);
    if (b instanceof Box) return circleBox(a, b, p, q, r, s, x, y, w, t);
    if (b instanceof Plane) return circlePlane(a, b, p, q, r, s, x, y, w, t);
  } else if (a instanceof Box) {
    if (b instanceof Circle) return boxCircle(a, b, p, q, r, s, x, y, w, t);
    if (b instanceof Box) return boxBox(a, b, p, q, r, s, x, y, w, t);
    if (b instanceof Plane) return boxPlane(a, b, p, q, r, s, x, y, w, t);
  } else if (a instanceof Plane) {
    if (b instanceof Circle) return planeCircle(a, b, p, q, r, s, x, y, w, t);
    if (b instanceof Box) return planeBox(a, b, p, q, r, s, x, y, w, t);
    if (b instanceof Plane) return planePlane(a, b, p, q, r, s, x, y, w, t);
  }
  throw new TypeError("No method");
}
