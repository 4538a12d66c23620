import { anchorOf, constructorOf } from '../../source/classes';
import { matchAt, replaceSpan, type Edit } from '../../source/edits';
import type { Note } from '../../source/model';
import { noteAt } from '../../source/notes';
import { isStatic, modifierOf } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { combine, refuse, type Draft } from '../draft';
import type { Options } from '../model';
import { editBody, type Block } from '../shared/class-body';
import { effectIn } from '../shared/effects';
import { claimPublicNames, hiddenName } from '../shared/member-names';
import { docs, indented, instanceType, method } from '../shared/members';
import { reachOf } from '../shared/reach';
import { publicApiWarnings, unseenWarnings } from '../shared/reach-warnings';
import type { Subject } from '../subject';
import { build, type Origin } from './build';
import { SEAM_NAMES, seamMethods } from './seam';
import { followStatics } from './static-uses';

/** `Settings.get(key)` becomes `Settings.getInstance().get(key)`: the statics become members of the one instance. */
export function fromStatics(subject: Subject, options: Options): Draft {
  const { node, name, self, descendants } = subject;
  if (options.form === 'async')
    refuse(
      anchorOf(node),
      'bad-option',
      `${name} has only static members, whose callers do not await. Use the lazy form first.`,
    );
  if (descendants[0])
    refuse(
      anchorOf(descendants[0].node),
      'inherited-statics',
      `This class inherits the statics of ${name}, and would lose them.`,
    );

  const blocks = node.members.filter(ts.isClassStaticBlockDeclaration);
  const fields = node.members.filter(ts.isPropertyDeclaration);
  const early = blocks.find(
    (block) => block !== blocks[0] || fields.some((field) => field.initializer && field.pos > block.pos),
  );
  if (early)
    refuse(
      early,
      'static-block',
      `The static blocks of ${name} have to become one constructor, which runs after the fields. Merge them into one, below the fields.`,
    );

  const uses = followStatics(subject);
  const reach = reachOf(subject, [
    ...fields.flatMap(({ initializer }) => initializer ?? []),
    ...blocks.map(({ body }) => body),
  ]);
  const reentry = uses.throughAccessor.find((use) => reach.has(use));
  if (reentry)
    refuse(
      reentry,
      'not-yet-initialized',
      `This uses ${name} while its fields are being initialized, when there is no instance yet. Pass the value as an argument first.`,
    );

  const origin: Origin = {
    field: hiddenName(subject, 'instance'),
    parameters: [],
    creation: () => `new ${self}()`,
    sites: [],
    rewrite: () => [],
    reach: () => reach,
  };
  const built = build(subject, origin, options);
  const accessor = method(subject, {
    name: 'getInstance',
    generic: true,
    returns: instanceType(subject),
    ...built.accessor,
  });
  const methods = [accessor, ...(options.testSeam ? seamMethods(subject, built.seam) : [])];
  const bindings = uses.toBind.map((member) => `this.${member} = this.${member}.bind(this);`);
  const [block] = blocks;
  const old = constructorOf(node);
  const insertions = [
    { after: undefined, blocks: [built.fields.flat()] },
    block
      ? { after: block, blocks: methods }
      : { after: old ?? fields.at(-1), blocks: [constructorWith(subject, bindings), ...methods] },
  ];
  const keywords = [
    modifierOf(node, ts.SyntaxKind.AbstractKeyword),
    ...node.members.filter(isStatic).map((member) => modifierOf(member, ts.SyntaxKind.StaticKeyword)),
  ];
  return combine(
    claimPublicNames(subject, ['getInstance', ...(options.testSeam ? SEAM_NAMES : [])]),
    { edits: editBody(subject, insertions, old ? [old] : []) },
    {
      edits: [
        ...keywords.flatMap((keyword) =>
          keyword && keyword.parent !== block ? [removeKeyword(keyword)] : [],
        ),
        ...(block ? [blockToConstructor(subject, block, bindings)] : []),
      ],
    },
    uses,
    built.callers,
    { warnings: meaningWarnings(subject, options.form === 'eager' ? undefined : effectIn(subject, reach)) },
  );
}

function constructorWith({ style }: Subject, statements: string[]): Block {
  const head = `${style.javascript ? '' : 'private '}constructor() {`;
  return [
    ...docs(style.javascript ? ['@private'] : []),
    ...(statements.length > 0 ? [head, ...indented(statements), '}'] : [`${head}}`]),
  ];
}

function blockToConstructor(
  { style }: Subject,
  block: ts.ClassStaticBlockDeclaration,
  statements: string[],
): Edit {
  const { newline, memberIndent, indent, semi } = style;
  const head = style.javascript
    ? `/** @private */${newline}${memberIndent}constructor() {`
    : 'private constructor() {';
  const isOneLine = !/[\r\n]/.test(block.body.getText());
  const lines = statements.map(
    (statement) => newline + memberIndent + indent + (isOneLine ? statement : statement.replace(/;$/, semi)),
  );
  return replaceSpan(block, block.getStart(), block.body.getStart() + 1, head + lines.join(''));
}

function removeKeyword(keyword: ts.Node): Edit {
  return replaceSpan(
    keyword,
    keyword.getStart(),
    keyword.end + matchAt(/[ \t]*/y, keyword.getSourceFile().text, keyword.end).length,
    '',
  );
}

function meaningWarnings(subject: Subject, effect: ts.Node | undefined): Note[] {
  const { name, node } = subject;
  const decorators = [node, ...node.members].flatMap((part) =>
    ts.canHaveDecorators(part) ? (ts.getDecorators(part) ?? []) : [],
  );
  return [
    ...(effect
      ? [
          noteAt(
            effect,
            'later-initialization',
            `This ran when ${name} was defined, and will now run on its first use. The eager form keeps the timing.`,
          ),
        ]
      : []),
    ...decorators.map((decorator) =>
      noteAt(
        decorator,
        'decorated-member',
        `This decorator will find instance members of ${name} where it found static ones.`,
      ),
    ),
    ...unseenWarnings(subject, `${name}.getInstance()`, [
      ...new Set(node.members.flatMap((member) => member.name?.getText() ?? [])),
    ]),
    ...publicApiWarnings(subject, 'Code outside this workspace that uses its statics will break.'),
  ];
}
