import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** p in 1…100, and gaps between releases from 0 to `maxGap`. */
export function randomRows(jobs: number, maxGap: number, seed: number): [number, number][] {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  let release = 0;
  return Array.from({ length: jobs }, () => {
    release += uniformInt(generator, 0, maxGap);
    return [release, uniformInt(generator, 1, 100)];
  });
}
