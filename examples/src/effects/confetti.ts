import { Particle } from './particle';

/** Throws confetti and returns how many frames the last scrap took to land. */
export function throwConfetti(count: number): number {
  let frames = 0;
  for (let i = 0; i < count; i++) {
    const particle = new Particle(5 + (i % 10));
    do particle.step();
    while (particle.height > 0);
    frames = Math.max(frames, particle.age);
  }
  return frames;
}
