import { describe, expect, it } from 'vitest';
import { code, convert, plan, refusal, tsconfig } from '../../support/project';

const channel = (
  members,
  body,
  { heritage = '', above = '', parameters = 'readonly name: string' } = {},
) => ({
  'tsconfig.json': tsconfig({ lib: ['esnext'], noImplicitOverride: true }),
  'channel.ts': `${above}export class Channel ${heritage}{
  open = true;

  constructor(${parameters}) {${heritage && ' super(); '}}

  write(): void {
    if (!this.open) throw new Error('closed');
  }

  ${members}
}
`,
  'job.ts': `import { Channel } from './channel';\n\nexport async function job(name: string) {\n  ${body}\n}\n`,
});

const DISPOSE = 'dispose(): void {\n    this.open = false;\n  }';
const using = (ending) => `const channel = new Channel(name);\n  channel.write();\n  ${ending};`;
const TWICE = `import { job } from './job'; await job('a'); await job('a');`;

const ENDINGS = {
  'dispose()': [channel(DISPOSE, using('channel.dispose()')), 'channel.dispose()'],
  'a method on one line': [
    channel('close() { this.open = false; }', using('channel?.close()')),
    'channel?.close()',
  ],
  'an arrow function': [
    channel('destroy = () => (this.open = false);', using('channel.destroy()')),
    'channel.destroy()',
  ],
  'a method that calls another': [
    channel(`${DISPOSE}\n  finish() { this.dispose(); }`, using('channel.finish()')),
    'channel.finish()',
  ],
  'an inherited method': [
    channel('', using('await channel.terminate()'), {
      heritage: 'extends Base ',
      above: 'class Base {\n  async terminate() { Object.assign(this, { open: false }); }\n}\n',
    }),
    'channel.terminate()',
  ],
  'a variable of another type': [
    channel(
      DISPOSE,
      'const it: { write(): void; dispose(): void } = new Channel(name);\n  it.write();\n  it.dispose();',
    ),
    'it.dispose()',
  ],
  'a helper': [
    channel(DISPOSE, `const finish = (done: Channel) => done.dispose();\n  ${using('finish(channel)')}`),
    'done.dispose()',
  ],
  'an owner': [
    channel(
      DISPOSE,
      'const disposables: { write(): void; dispose(): void }[] = [];\n  disposables.push(new Channel(name));\n  for (const each of disposables) { each.write(); each.dispose(); }',
    ),
    'new Channel(name)',
  ],
  using: [
    channel(
      '[Symbol.dispose]() {\n    this.open = false;\n  }',
      'using channel = new Channel(name);\n  channel.write();',
    ),
    'new Channel(name)',
  ],
};

describe.each(['singleton', 'multiton'])('a %s', (conversion) => {
  it.each(Object.entries(ENDINGS))('warns of %s, and evicts there when asked to', (_, [files, at]) => {
    const warning = plan(files, 'Channel', conversion).notes.filter(({ code }) => code === 'shared-disposed');
    expect(warning).toMatchObject([{ at: `job.ts: ${at}` }]);
    const result = convert(files, 'Channel', conversion, warning[0].offer.options);
    expect(result.codes).not.toContain('shared-disposed');
    result.run(TWICE);
  });

  it.each([
    [
      'what can be started again',
      channel('start() {}\n  stop() { this.open = false; }', using('channel.stop()')),
    ],
    [
      'what ends something else',
      channel('close(door: string) { return door; }', using(`channel.close('a')`)),
    ],
    ['a method that does nothing', channel('dispose() {}', using('channel.dispose()'))],
    ["another object's method", channel(DISPOSE, using('({ dispose() {} }).dispose()'))],
    ['a method that nobody calls', channel(DISPOSE, using(''))],
    [
      'the only caller, as its module loads',
      {
        ...channel(DISPOSE, ''),
        'job.ts': `import { Channel } from './channel';\nnew Channel('a').dispose();`,
      },
    ],
  ])('says nothing of %s', (_, files) => {
    const { status, codes } = plan(files, 'Channel', conversion);
    expect([status, codes.includes('shared-disposed')]).toEqual(['ready', false]);
  });
});

describe('eviction', () => {
  const [files] = ENDINGS['dispose()'];

  it('comes first in the method', () => {
    expect(convert(files, 'Channel', 'singleton', { evict: true }).files['channel.ts']).toContain(
      '  dispose(): void {\n    if (Channel.instance === this) Channel.instance = undefined;\n    this.open = false;\n  }',
    );
  });

  it.each([
    ['singleton', { form: 'global' }, `'a', 1`],
    ['multiton', {}, `'a', 1`],
  ])('from a %s spares the instance that came after', (conversion, options, key) => {
    const keyed = channel(DISPOSE, 'new Channel(name, 1).dispose();', {
      parameters: 'name: string, port: number',
    });
    convert(keyed, 'Channel', conversion, { ...options, evict: true }).run(code`
      import { Channel } from './channel';
      const old = Channel.getInstance(${key});
      old.dispose();
      const next = Channel.getInstance(${key});
      old.dispose();
      assert.ok(next !== old && next === Channel.getInstance(${key}));
    `);
  });

  it('starts an async singleton again', () => {
    const started = channel(
      `${DISPOSE}\n  async connect() {}`,
      `const channel = new Channel(name);\n  await channel.connect();\n  channel.write();\n  channel.dispose();`,
    );
    convert(started, 'Channel', 'singleton', { form: 'async', evict: true }).run(TWICE);
  });

  it('is offered with the lazy form in place of the eager', () => {
    const fixed = channel(DISPOSE, `new Channel('a').dispose();\n  return name;`);
    const [warning] = plan(fixed, 'Channel', 'singleton', { form: 'eager' }).notes;
    expect(warning.offer.options).toEqual({ form: 'lazy', evict: true });
    expect(refusal(fixed, 'Channel', 'singleton', { form: 'eager', evict: true }).code).toBe('bad-option');
  });

  it('is refused where the method is inherited and takes arguments', () => {
    const inherited = channel('', using('channel.destroy(1)'), {
      heritage: 'extends Base ',
      above: 'class Base {\n  destroy(code: number) { return code; }\n}\n',
    });
    expect(refusal(inherited, 'Channel', 'multiton', { evict: true })).toMatchObject({
      code: 'cannot-evict',
      at: 'job.ts: channel.destroy(1)',
    });
  });
});
