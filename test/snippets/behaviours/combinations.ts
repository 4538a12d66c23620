import assert from 'node:assert/strict';

export const combinations = {
  async 'singleton-factory'({ load }) {
    const { ShapeFactory } = await load();
    ShapeFactory.getInstance().register('unit', () => ({ area: () => 1 }));
    const factory = ShapeFactory.getInstance();
    assert.equal(factory.create('unit').area(), 1);
    assert.notEqual(factory.create('unit'), factory.create('unit'));
    assert.throws(() => factory.register('unit', () => ({})), /"unit" is already registered/);
    assert.throws(() => factory.create('toString'), /"toString" is not registered/);
  },

  async 'singleton-decorator'({ load }) {
    const { SharedLogger, PrefixedLogger } = await load();
    const outer = new PrefixedLogger('app: ');
    outer.log('one');
    new PrefixedLogger('db: ', outer).log('two');
    SharedLogger.getInstance().log('three');
    assert.deepEqual(SharedLogger.getInstance().messages, ['app: one', 'app: db: two', 'three']);
  },

  async 'singleton-mediator'({ load }) {
    const { Mediator } = await load();
    const heard = [];
    const [ann, bob, cy] = ['ann', 'bob', 'cy'].map((name) => ({
      name,
      receive: (message, sender) => heard.push(`${sender.name} to ${name}: ${message}`),
    }));
    for (const member of [ann, bob, cy]) Mediator.getInstance().join(member);
    Mediator.getInstance().send('hello', ann);
    Mediator.getInstance().leave(bob);
    Mediator.getInstance().send('bye', cy);
    assert.deepEqual(heard, ['ann to bob: hello', 'ann to cy: hello', 'cy to ann: bye']);
  },

  async 'singleton-command'({ load }) {
    const { Invoker } = await load();
    const log = [];
    const command = (name) => ({ execute: () => log.push(name), undo: () => log.push(`undo ${name}`) });
    const broken = { ...command('broken'), execute: () => assert.fail('cannot run') };
    for (const each of [command('a'), broken, command('b')]) Invoker.getInstance().enqueue(each);
    assert.deepEqual(log, []);

    const invoker = Invoker.getInstance();
    assert.throws(() => invoker.run(), /cannot run/);
    invoker.run();
    assert.deepEqual([invoker.undo(), invoker.undo(), invoker.undo()], [true, true, false]);
    assert.deepEqual(log, ['a', 'b', 'undo b', 'undo a']);
  },

  async 'singleton-adapter'({ load }) {
    const { Registry, RegistryAdapter } = await load();
    new RegistryAdapter().set('theme', 'dark');
    assert.equal(new RegistryAdapter().get('theme'), 'dark');
    assert.equal(Registry.getInstance().readEntry('settings/theme'), 'dark');
  },
};
