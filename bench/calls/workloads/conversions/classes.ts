export class Fraction {
  constructor(
    readonly numerator: number,
    readonly denominator: number,
  ) {}
}

export class Complex {
  constructor(
    readonly re: number,
    readonly im: number,
  ) {}
}
