export abstract class Body {
  abstract readonly name: string;
}

export class Asteroid extends Body {
  readonly name: string = "asteroid";
  readonly tonnes: number = 900;
}
