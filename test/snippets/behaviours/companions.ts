import assert from 'node:assert/strict';

export const companions = {
  async factory({ load }) {
    const { createShape } = await load();
    const areas = ['circle', 'square', 'none'].map((kind) => createShape(kind).area(2));
    assert.deepEqual(areas, [Math.PI, 4, 0]);
    assert.notEqual(createShape('circle'), createShape('circle'));
    assert.throws(() => createShape('star'), /Unknown Shape kind "star"/);
  },

  async 'factory-registry'({ load }) {
    const { ShapeFactory, Square } = await load();
    assert.ok(ShapeFactory.create('square') instanceof Square);
    assert.throws(() => ShapeFactory.create('star'), /"star" is not registered/);
    class Star {}
    ShapeFactory.register('star', Star);
    assert.ok(ShapeFactory.create('star') instanceof Star);
    assert.notEqual(ShapeFactory.create('star'), ShapeFactory.create('star'));
    assert.throws(() => ShapeFactory.register('star', Square), /"star" is already registered/);
  },

  async marker({ load, rejects }) {
    const { Report, isCacheable } = await load();
    assert.equal(isCacheable(new Report()), true);
    assert.deepEqual([{}, { Cacheable: true }, null, 'text'].filter(isCacheable), []);
    rejects('[new Report()].filter((value) => isCacheable(value)).push({});', /CacheableBrand/);
  },

  async 'marker-decorator'({ load }) {
    const { Service, Mailer, getServiceClasses } = await load();
    class Job extends Mailer {}
    assert.deepEqual([...getServiceClasses()], [[Mailer, { lifetime: 'singleton' }]]);
    Service({ lifetime: 'transient' })(Job);
    assert.deepEqual(getServiceClasses().get(Job), { lifetime: 'transient' });
  },

  async 'service-locator'({ load }) {
    const { ServiceLocator, createToken } = await load();
    const port = createToken('port');
    ServiceLocator.register(port, 80);
    assert.equal(ServiceLocator.get(port), 80);
    assert.throws(() => ServiceLocator.get(createToken('port')), /No service is registered for "port"/);
    ServiceLocator.register(port, 0);
    assert.equal(ServiceLocator.get(port), 0);
    ServiceLocator.reset();
    assert.throws(() => ServiceLocator.get(port), /"port"/);
  },

  async clock({ load }) {
    const { Clock } = await load();
    const start = Date.now();
    assert.ok(Clock.now() >= start);
    const epoch = new Date(0);
    Clock.mock(epoch);
    epoch.setTime(1);
    Clock.now().setTime(2);
    assert.equal(Clock.now().getTime(), 0);
    Clock.reset();
    assert.ok(Clock.now() >= start);
  },
};
