import assert from 'node:assert/strict';

const count = 'probe.runs++;';
const failOnce = 'if (probe.runs++ === 0) throw new Error("first start");';

/** One instance, of which `runsOnLoad` says whether it is made before anyone asks. */
async function sharesOneInstance({ load, rejects }, runsOnLoad) {
  const { Config, probe } = await load(count);
  assert.equal(probe.runs, runsOnLoad);
  assert.ok(Config.getInstance() instanceof Config);
  assert.equal(Config.getInstance(), Config.getInstance());
  assert.equal(probe.runs, 1);
  rejects('new Config();', /private/);
}

export const singletons = {
  singleton: (snippet) => sharesOneInstance(snippet, 0),

  'singleton-eager': (snippet) => sharesOneInstance(snippet, 1),

  async 'singleton-static-block'(snippet) {
    await sharesOneInstance(snippet, 1);
    await assert.rejects(snippet.load(failOnce), {
      message: 'Config failed to start',
      cause: new Error('first start'),
    });
  },

  async 'singleton-holder'(snippet) {
    await sharesOneInstance(snippet, 0);
    const { Config } = await snippet.load(failOnce);
    assert.throws(() => Config.getInstance(), /first start/);
    assert.ok(Config.getInstance() instanceof Config);
  },

  async 'singleton-async'({ load, rejects }) {
    const { Database, probe } = await load(`await null; ${failOnce} this.ready = true;`);
    const twoCallers = () => [Database.getInstance(), Database.getInstance()];
    await Promise.all(twoCallers().map((start) => assert.rejects(start, /first start/)));
    assert.equal(probe.runs, 1);

    const [first, second] = await Promise.all(twoCallers());
    assert.equal(first.ready, true);
    assert.equal(first, second);
    assert.equal(await Database.getInstance(), first);
    assert.equal(probe.runs, 2);
    rejects('new Database();', /private/);
  },

  async 'singleton-global'({ load }) {
    const [first, second] = [await load(count), await load(count)];
    try {
      assert.notEqual(first.Config, second.Config);
      assert.equal(first.Config.getInstance(), second.Config.getInstance());
      assert.deepEqual([first.probe.runs, second.probe.runs], [1, 0]);
    } finally {
      delete globalThis[Symbol.for('my-package#Config')];
    }
  },

  async 'singleton-module'({ load }) {
    const { config, probe, ...others } = await load(count);
    assert.equal(config.constructor.name, 'Config');
    assert.equal(probe.runs, 1);
    assert.deepEqual(others, {});
  },

  async 'singleton-registering'({ load }) {
    const { Game } = await load(failOnce);
    assert.throws(() => new Game(), /first start/);
    assert.throws(() => Game.getInstance(), /not been created/);
    const first = new Game();
    assert.throws(() => new Game(), /already exists/);
    assert.equal(Game.getInstance(), first);

    first.dispose();
    const second = new Game();
    first.dispose();
    assert.equal(Game.getInstance(), second);
  },

  async 'singleton-testable'(snippet) {
    await sharesOneInstance(snippet, 0);
    const { Config } = await snippet.load();
    const real = Config.getInstance();
    const fake = {};
    Config.setInstance(fake);
    assert.equal(Config.getInstance(), fake);
    Config.resetInstance();
    assert.ok(Config.getInstance() instanceof Config);
    assert.notEqual(Config.getInstance(), real);
  },

  async monostate({ load }) {
    const { Settings } = await load();
    const [first, second] = [new Settings(), new Settings()];
    assert.equal(second.theme, 'light');
    first.theme = 'dark';
    assert.deepEqual([second.theme, new Settings().theme], ['dark', 'dark']);
  },

  async 'ambient-context'({ load }) {
    const { TimeProvider } = await load();
    const start = Date.now();
    assert.ok(TimeProvider.current.now() >= start);
    TimeProvider.current = new (class extends TimeProvider {
      now = () => new Date(5);
    })();
    assert.equal(TimeProvider.current.now().getTime(), 5);
    TimeProvider.resetInstance();
    assert.ok(TimeProvider.current.now() >= start);
  },

  async 'singleton-container'({ load, rejects }) {
    const { Container } = await load();
    const [container, other] = [new Container(), new Container()];
    for (const each of [container, other]) each.registerSingleton(Map, () => new Map());
    container.registerTransient(Array, (scope) => [scope.resolve(Map)]);
    assert.notEqual(container.resolve(Array), container.resolve(Array));
    assert.equal(container.resolve(Array)[0], container.resolve(Map));
    assert.notEqual(container.resolve(Map), other.resolve(Map));
    assert.throws(() => other.resolve(Array), /Array is not registered/);
    rejects('new Container().resolve(Date).size;', /'size' does not exist on type 'Date'/);
  },
};
