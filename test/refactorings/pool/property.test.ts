import fc from 'fast-check';
import { it } from 'vitest';
import { classShape, sourceOf } from './generated-classes';
import { assertRenewed, poolEach } from './support';

const OPTIONS = {
  defining: {},
  assigning: { useDefineForClassFields: false },
  javascript: { strict: false },
};

it('a reused object of any class is as a new one, which is as the original class made it', () => {
  const lives = fc.array(fc.tuple(fc.nat(3)), { minLength: 4, maxLength: 6 });
  const property = fc.property(classShape, lives, (shape, args) => {
    const pooled = poolEach(
      { item: sourceOf(shape) },
      OPTIONS[shape.language],
      shape.language === 'javascript' ? 'js' : 'ts',
    );
    assertRenewed(pooled('item'), args);
  });
  // For a longer search: POOL_RUNS=1000 POOL_SEED=2 npx vitest run pool/property --testTimeout=0
  const { POOL_RUNS = 30, POOL_SEED = 1 } = process.env;
  fc.assert(property, { numRuns: Number(POOL_RUNS), seed: Number(POOL_SEED), endOnFailure: true });
});
