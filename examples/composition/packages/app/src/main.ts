// A stone falls from a tower. Gravity, the height and the drag are measured, so each answer has a
// unit and an uncertainty, and is checked against a formula.

import { div, horner, mul, newton, type Polynomial, rungeKutta, sub } from "arith";
import { variable } from "dual";
import { measured, type Measurement } from "measurement";
import { metre, type Quantity, second } from "units";
// With this, all the packages' methods are in one dispatcher. Without it they work too, but slower.
import "./dispatch.gen.js";

type Value = Quantity<Measurement>;

const [g, gError] = [9.81, 0.02];
const [h, hError] = [45, 0.3];
const [k, kError] = [0.25, 0.01];

const speed = div(metre, second);
const gravity = mul(measured(g, gError), div(speed, second));
const drag = div(measured(k, kError), second);
const exactly = (value: number, unit: Quantity<number>): Value => mul(measured(value, 0), unit);

function report(name: string, found: Value, value: number, ...errors: number[]): void {
  const gaps = [found.value.value - value, found.value.uncertainty - Math.hypot(...errors)];
  if (!gaps.every((gap) => Math.abs(gap) < 1e-6))
    throw new Error(`The ${name} is ${found}, but should be ${value} ± ${Math.hypot(...errors)}.`);
  console.log(`${name}: ${found}`);
}

// Differentiating: Horner's rule runs on a Quantity<Dual<Measurement>>.
const path: Polynomial<Value> = [
  div(gravity, -2),
  exactly(0, speed),
  mul(measured(h, hError), metre),
];
const height = (time: Value): Value => horner(path, time);
const velocity = (time: Value): Value =>
  div(
    horner(path, time.map(variable)).map(({ slope }) => slope),
    second,
  );
report("velocity after 2 s", velocity(exactly(2, second)), -2 * g, 2 * gError);

// Solving: Newton's method uses that derivative.
const landing = newton(height, velocity, exactly(1, second), 10);
const t = Math.sqrt((2 * h) / g);
report("time to the ground", landing, t, (t / (2 * h)) * hError, (t / (2 * g)) * gError);

// Integrating: with drag, the speed v changes at the rate g - kv.
let falling = exactly(0, speed);
for (let step = 0; step < 30; step++)
  falling = rungeKutta((v) => sub(gravity, mul(drag, v)), falling, mul(0.1, second));
const decay = Math.exp(-3 * k);
const v = (g / k) * (1 - decay);
report(
  "speed after 3 s with drag",
  falling,
  v,
  (v / g) * gError,
  ((3 * g * decay - v) / k) * kError,
);
