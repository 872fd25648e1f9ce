export class Circle {
  radius = 1;
}
export class Box {
  width = 2;
}
export class Plane {
  offset = 3;
}
export class Body {
  mass = 4;
}
export class Vector {
  x = 5;
}
export class Rotation {
  angle = 6;
}
export class World {
  gravity = 7;
}
