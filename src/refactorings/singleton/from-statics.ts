import type { Note } from '../../syntax/model';
import { noteAt, refuse } from '../../syntax/notes';
import { anchorOf, constructorOf } from '../../syntax/classes';
import { isStatic } from '../../syntax/declarations';
import { isAccess } from '../../syntax/expressions';
import { isSelf } from '../../syntax/self';
import { ts } from '../../syntax/typescript';
import { combine, type Draft } from '../draft';
import type { Options } from '../model';
import { effectIn } from '../../analysis/effects';
import { reachOf, staticCode, type Reach } from '../../analysis/reach';
import { reentryWarnings } from '../timing/reentry';
import { publicApiWarnings, twinWarnings, unseenWarnings } from '../warnings/reach';
import { unusedOptions } from '../warnings/unused-options';
import { editBody } from '../writing/class-body';
import { claimPublicNames } from '../writing/member-names';
import { instanceType, method } from '../writing/members';
import type { Subject } from '../../analysis/subject';
import { spellingOf } from './accessor-spelling';
import { build } from './build';
import { onlyCreating } from './forms/form';
import { commentsOfMember, withComments } from './kept-comments';
import { SEAM_NAMES, seamMethods } from './seam';
import { bindMethods } from './static-binding';
import {
  blockToConstructor,
  constructorWith,
  toInstanceMembers,
  undeclaredAssignments,
  undeclaredFields,
} from './static-members';
import { keepNarrowing } from './static-narrowing';
import { followStatics, staticUsesOf } from './static-uses';
import type { Origin } from './origin';

/** `Settings.get(key)` becomes `Settings.getInstance().get(key)`: the statics become members of the one instance. */
export function fromStatics(subject: Subject, options: Options): Draft[] {
  const { node } = subject;
  const { form, testSeam } = options;
  refuseObstacles(subject, options);
  const reach = reachOf(subject, staticCode(node));
  const { name, use, field, isGetter } = spellingOf(subject, options);
  const uses = staticUsesOf(subject, use);
  const bound = bindMethods(subject, uses, reach);
  const built = build(subject, originOf(subject, reach, field), options);

  const accessor = method(subject, {
    name,
    prefix: isGetter ? 'get' : undefined,
    generic: true,
    returns: instanceType(subject),
    body: built.body,
  });
  const methods = [accessor, ...(testSeam ? seamMethods(subject, built.seam) : [])];
  const block = node.members.find(ts.isClassStaticBlockDeclaration);
  const old = constructorOf(node);
  const constructor = block
    ? []
    : withComments(
        subject,
        commentsOfMember(old),
        constructorWith(subject, [...undeclaredAssignments(subject, uses), ...bound.statements]),
      );
  const insertions = [
    { after: undefined, blocks: [built.fields.flat(), undeclaredFields(subject, uses)] },
    {
      after: block ?? old ?? node.members.findLast(ts.isPropertyDeclaration),
      blocks: [constructor, ...methods],
    },
  ];
  const draft = combine(
    claimPublicNames(subject, [name, ...(testSeam ? SEAM_NAMES : [])]),
    { edits: editBody(subject, insertions, old ? [old] : []) },
    {
      edits: [
        ...toInstanceMembers(subject),
        ...(block ? [blockToConstructor(subject, block, bound.statements)] : []),
      ],
    },
    followStatics(subject, uses),
    { edits: bound.edits },
    built.callers,
    { warnings: unusedOptions(subject, options, ['evict'], 'has only statics') },
    { warnings: reentryWarnings(subject, uses.outside, reach) },
    {
      warnings: meaningWarnings(subject, use, form === 'eager' ? undefined : outsideEffectIn(subject, reach)),
    },
  );
  const narrowed = keepNarrowing(subject, uses);
  return narrowed.length === 0 ? [draft] : [draft, combine({ edits: narrowed }, draft)];
}

/** Nothing can change the class's own statics first, as any use of one makes the instance. */
function outsideEffectIn(subject: Subject, reach: Reach): ts.Node | undefined {
  const isOwn = (node: ts.Node) => isAccess(node) && isSelf(subject.node, node.expression);
  return effectIn(subject, new Map([...reach].filter(([node]) => !isOwn(node))));
}

function originOf(subject: Subject, reach: Reach, field: string): Origin {
  return {
    field,
    parameters: [],
    making: () => onlyCreating(`new ${subject.self}()`),
    reach: () => reach,
    ranOnLoad: true,
    sites: [],
    rewrite: () => [],
  };
}

function refuseObstacles({ node, name, descendants: [subclass] }: Subject, { form }: Options): void {
  if (form === 'async')
    refuse(
      anchorOf(node),
      'bad-option',
      `${name} has only static members, whose callers do not await. Use the lazy form first.`,
    );
  if (subclass)
    refuse(
      anchorOf(subclass.node),
      'inherited-statics',
      `This class inherits the statics of ${name}, and would lose them. Use ${name} by its name there, and drop the extends, first.`,
    );
  const misnamed = node.members.filter(ts.isConstructorDeclaration).find(isStatic);
  if (misnamed) refuse(misnamed, 'name-clash', `${name} has a static named constructor. Rename it first.`);
  const [block, second] = node.members.filter(ts.isClassStaticBlockDeclaration);
  const isFollowed = node.members.some(
    (member) => block && ts.isPropertyDeclaration(member) && member.initializer && member.pos > block.pos,
  );
  if (block && (second || isFollowed))
    refuse(
      second ?? block,
      'static-block',
      `The static blocks of ${name} have to become one constructor, which runs after the fields. Merge them into one, below the fields.`,
    );
}

function meaningWarnings(subject: Subject, use: string, effect: ts.Node | undefined): Note[] {
  const { name, node } = subject;
  const decorators = [node, ...node.members].flatMap(
    (part) => (ts.canHaveDecorators(part) && ts.getDecorators(part)) || [],
  );
  const members = new Set(node.members.flatMap((member) => member.name?.getText() ?? []));
  const later = `This ran when ${name} was defined, and will now run on its first use. The eager form keeps the timing.`;
  const decorated = `This decorator will find instance members of ${name} where it found static ones.`;
  return [
    ...(effect ? [noteAt(effect, 'later-initialization', later)] : []),
    ...decorators.map((decorator) => noteAt(decorator, 'decorated-member', decorated)),
    ...unseenWarnings(subject, `${name}.${use}`, [...members]),
    ...twinWarnings(subject, `See that its ${name} has ${use} too.`),
    ...publicApiWarnings(subject, 'Code outside this workspace that uses its statics will break.'),
  ];
}
