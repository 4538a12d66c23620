import { describe } from 'vitest';
import { code } from '../../support/project';
import { courier, passUnder, tally } from './support';

describe('under Vitest, tests pass after a conversion with', () => {
  const desk = (text, more = {}) => ({
    ...courier,
    'desk.test.ts': `import { expect, it, vi } from 'vitest';\nimport { notify } from './desk';\n${text}`,
    ...more,
  });
  const silenced = "vi.mock('./courier');\nit('is silent', () => expect(notify('a')).toBeUndefined());\n";
  const FAKED = "it('notifies', () => expect(notify('ann')).toBe('fake'));\n";

  passUnder('vitest', { 'package.json': '{"private":true,"type":"module"}' }, [
    [
      'an automock that is reset',
      desk(code`
        import { Courier } from './courier';
        vi.mock(import('./courier'));

        it.each(['a', 'b'])('notifies', (result) => {
          vi.resetAllMocks();
          vi.mocked(Courier).mockImplementation(function () {
            return { zone: '', send: () => result };
          });
          expect(notify('ann')).toBe(result);
          expect(Courier).toHaveBeenCalledExactlyOnceWith('south');
        });
      `),
      'Courier',
      'singleton',
    ],
    ['an automock that the test does not import', desk(silenced), 'Courier', 'factory'],
    [
      'an automock that is constructed on load',
      desk(silenced, {
        'desk.ts':
          "import { Courier } from './courier';\nconst hire = () => new Courier();\nconst own = hire();\nexport const notify = (to: string) => own.send(to);\n",
      }),
      'Courier',
      'factory',
    ],
    [
      'a hoisted double',
      desk(
        `const { Courier } = vi.hoisted(() => ({ Courier: class { send = () => 'fake'; } }));\nvi.mock('./courier', async (importOriginal) => ({ ...(await importOriginal<object>()), Courier }));\n${FAKED}`,
      ),
      'Courier',
      'pool',
    ],
    [
      'a spy on the export',
      desk(
        `import * as post from './courier';\nvi.spyOn(post, 'Courier').mockImplementation(() => ({ zone: '', send: () => 'fake' }));\n${FAKED}`,
      ),
      'Courier',
      'multiton',
    ],
    [
      'state that production code reaches',
      {
        ...tally,
        'hall.test.ts':
          "import { expect, test } from 'vitest';\nimport { visit } from './hall';\ntest.each([1, 2])('starts empty', () => expect(visit()).toBe(1));\n",
      },
      'Tally',
      'singleton',
      { form: 'global' },
    ],
  ]);
});

const SMS = 'class Sms {\n  sent = 0;\n\n  send() {\n    return `real ${++this.sent}`;\n  }\n}\n';

describe('under Mocha, tests pass after a conversion with', () => {
  const notify = (text, more = {}) => ({
    'sms.js': `${SMS}\nmodule.exports = { Sms };\n`,
    'notify.js': "const sms = require('./sms');\n\nexports.notify = () => new sms.Sms().send();\n",
    'notify.test.js': `const assert = require('node:assert');\n${text}`,
    ...more,
  });
  const spied = (spy) => code`
    const sinon = require('sinon');
    const sms = require('./sms');
    const { notify } = require('./notify');

    describe('notify', () => {
      afterEach(() => sinon.restore());

      it('fakes', () => {
        ${spy};
        assert.equal(notify(), 'fake');
      });
      it('is restored', () => assert.equal(notify(), 'real 1'));
      it('starts afresh', () => assert.equal(notify(), 'real 1'));
    });
  `;
  const FAKE = "class {\n      send() {\n        return 'fake';\n      }\n    }";

  passUnder('mocha', { 'package.json': '{"private":true,"devDependencies":{"mocha":"11"}}' }, [
    [
      'a stub of the export',
      notify(spied("sinon.stub(sms, 'Sms').returns({ send: () => 'fake' })")),
      'Sms',
      'singleton',
    ],
    ['a stubbed value', notify(spied(`sinon.stub(sms, 'Sms').value(${FAKE})`)), 'Sms', 'factory'],
    ['a replaced export', notify(spied(`sinon.replace(sms, 'Sms', ${FAKE})`)), 'Sms', 'pool'],
    [
      'proxyquire',
      notify(code`
        const proxyquire = require('proxyquire').noCallThru();

        class FakeSms {
          send() {
            return 'fake';
          }
        }
        it('fakes', () => assert.equal(proxyquire('./notify', { './sms': { Sms: FakeSms } }).notify(), 'fake'));
      `),
      'Sms',
      'factory',
    ],
    [
      'proxyquire and a class that is the whole module',
      notify(
        code`
          const load = require('proxyquire');
          const Fake = require('sinon').stub().returns({ send: () => 'fake' });

          it('fakes', () => {
            assert.equal(load('./lib/notify', { '../sms': Fake }).notify(), 'fake');
            assert(Fake.calledWithNew());
          });
        `,
        {
          'sms.js': `${SMS}\nmodule.exports = Sms;\n`,
          'notify.js': '',
          'lib/notify.js': "const Sms = require('../sms');\n\nexports.notify = () => new Sms().send();\n",
        },
      ),
      'Sms',
      'singleton',
    ],
  ]);
});

describe('under node:test, tests pass after a conversion with', () => {
  const notify = (text) => ({
    'sms.js': `export ${SMS}`,
    'notify.js': "import { Sms } from './sms.js';\n\nexport const notify = () => new Sms().send();\n",
    'notify.test.js': `import assert from 'node:assert';\nimport test from 'node:test';\n${text}`,
  });
  const FAKE = "class { send() { return 'fake'; } }";

  passUnder(
    'node',
    { 'package.json': '{"private":true,"type":"module"}' },
    [
      [
        'mock.module',
        notify(code`
          test('fakes', async (t) => {
            const Sms = t.mock.fn(${FAKE});
            t.mock.module('./sms.js', { namedExports: { Sms } });
            const { notify } = await import('./notify.js');
            assert.equal(notify(), 'fake');
            assert.equal(Sms.mock.callCount(), 1);
          });
        `),
        'Sms',
        'singleton',
      ],
      [
        'esmock',
        notify(code`
          import esmock from 'esmock';

          test('fakes', async () => {
            const { notify } = await esmock('./notify.js', { './sms.js': { Sms: ${FAKE} } });
            assert.equal(notify(), 'fake');
          });
        `),
        'Sms',
        'factory',
      ],
      [
        'state that production code reaches',
        notify(
          "import { notify } from './notify.js';\n\nfor (const name of 'ab') test(name, () => assert.equal(notify(), 'real 1'));\n",
        ),
        'Sms',
        'singleton',
      ],
    ],
    { launcher: [process.execPath, '--experimental-test-module-mocks'] },
  );
});
