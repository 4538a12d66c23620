import { expect, test } from 'vitest';
import { compareBehaviour } from '../../bench/sweep/comparison';

const THREE = ['CatmullRomCurve3', 'Raycaster', 'Spherical', 'TorusKnotGeometry'];
const RXJS = ['BehaviorSubject', 'ReplaySubject'];

test.each([
  ['pool', 'three', THREE],
  ['pool', 'rxjs', RXJS],
  ['factory', 'rxjs', RXJS],
])('%s leaves the results of %s as they were', { timeout: 600_000 }, (conversion, project, classes) => {
  const { before, after, converted, reused } = compareBehaviour(project, conversion, classes);
  expect(converted.toSorted()).toEqual(classes);
  expect(Object.keys(reused).toSorted()).toEqual(conversion === 'pool' ? classes : []);
  expect(new Set(Object.values(before)).size).toBeGreaterThan(15);
  expect(after).toEqual(before);
});
