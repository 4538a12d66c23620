import assert from 'node:assert/strict';

function keepsOneInstanceAKey(multiton, [key, otherKey]) {
  assert.equal(multiton.hasInstance(key), false);
  const first = multiton.getInstance(key);
  const other = multiton.getInstance(otherKey);
  assert.notEqual(first, other);
  assert.equal(multiton.getInstance(key), first);
  assert.equal(multiton.hasInstance(key), true);

  assert.deepEqual([multiton.deleteInstance(key), multiton.deleteInstance(key)], [true, false]);
  assert.notEqual(multiton.getInstance(key), first);
  assert.equal(multiton.getInstance(otherKey), other);
}

export const multitons = {
  async multiton({ load, rejects }) {
    const { Logger } = await load();
    keepsOneInstanceAKey(Logger, ['John Doe', '__proto__']);
    assert.equal(Logger.getInstance('John Doe').key, 'John Doe');
    Logger.resetInstances();
    assert.equal(Logger.hasInstance('John Doe'), false);
    rejects('new Logger("a");', /private/);
  },

  async 'multiton-fixed'({ load, rejects }) {
    const { Database, probe } = await load('probe.runs++;');
    assert.equal(probe.runs, 2);
    assert.equal(Database.getInstance('primary'), Database.getInstance('primary'));
    assert.equal(Database.getInstance('replica').key, 'replica');
    assert.throws(() => Database.getInstance('toString'), /"toString".*primary, replica/);
    rejects('Database.getInstance("backup");', /"backup"' is not assignable/);
  },

  async 'multiton-factory'({ load }) {
    const { Multiton } = await load();
    const multiton = new Multiton((key) => ({ key }));
    keepsOneInstanceAKey(multiton, [1, '1']);
    keepsOneInstanceAKey(multiton, [undefined, null]);
    multiton.resetInstances();
    assert.equal(multiton.hasInstance(1), false);

    const calls = [];
    const empty = new Multiton((key) => void calls.push(key));
    empty.getInstance('a');
    empty.getInstance('a');
    assert.deepEqual(calls, ['a']);
  },

  async 'multiton-prototype'({ load }) {
    const { Card } = await load();
    assert.throws(() => Card.getInstance('John Doe'), /No Card prototype is registered for "John Doe"/);
    for (const key of ['John Doe', 'Jane Doe']) Card.register(key, ['new']);
    keepsOneInstanceAKey(Card, ['John Doe', 'Jane Doe']);

    Card.getInstance('John Doe').notes.push('called');
    assert.deepEqual(Card.getInstance('John Doe').notes, ['new', 'called']);
    Card.deleteInstance('John Doe');
    assert.deepEqual(Card.getInstance('John Doe').notes, ['new']);
  },
};
