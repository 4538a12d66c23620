/** One scrap of confetti. Hundreds are made and dropped for every order. */
export class Particle {
  height = 0;
  age = 0;

  constructor(private speed: number) {}

  step(): void {
    this.height += this.speed--;
    this.age++;
  }
}
