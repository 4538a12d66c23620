import { anchorOf, staticMember, visibilityOf } from '../../source/classes';
import { indentationOf, insertAt, replace, replaceSpan, type Edit } from '../../source/edits';
import { noteAt } from '../../source/notes';
import { accessedName, declaredName, findAll, isAccess, modifierOf } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { combine, refuse, type Draft } from '../draft';
import type { Options } from '../model';
import { bindsTighterThanAwait, couldContinuePreviousLine } from '../shared/calls';
import { commentsAbove, editBody, type Block } from '../shared/class-body';
import type { ExistingSingleton } from '../shared/existing-singleton';
import { substitutedArguments } from '../shared/fixed-arguments';
import { claimPublicNames, hiddenName } from '../shared/member-names';
import { instanceType, method } from '../shared/members';
import { ownParameters } from '../shared/parameters';
import { publicApiWarnings } from '../shared/reach-warnings';
import { callOf, dismantle, removeStatements, type Dismantling } from '../shared/singleton-plumbing';
import type { Subject } from '../subject';
import { addSeam } from './add-seam';
import { build, type Origin } from './build';
import { lastStaticState } from './eager';
import { SEAM_NAMES, seamMethods } from './seam';

/** Changes the form of a singleton, or gives it the test seam. Its accessor keeps its name. */
export function reform(subject: Subject, singleton: ExistingSingleton, options: Options): Draft {
  const { node, name, self } = subject;
  const { form = singleton.form } = options;
  if (form === singleton.form) {
    const missing = options.testSeam
      ? SEAM_NAMES.filter((member) => !singleton.seam.includes(staticMember(node, member)!))
      : [];
    if (missing.length === 0)
      refuse(
        anchorOf(node),
        'already-converted',
        `${name} is already ${form === 'lazy' || form === 'global' ? 'a' : 'an'} ${form} singleton.`,
      );
    return addSeam(subject, singleton, missing);
  }

  const parts = dismantle(subject, singleton);
  const { accessor, creation, store } = singleton;
  const foreign =
    parts.setUp[0] ?? singleton.seam.find((member) => !SEAM_NAMES.includes(declaredName(member) ?? ''));
  if (foreign)
    refuse(
      foreign,
      'accessor-does-more',
      `This depends on the form of ${name}, and would be lost. Remove it or move it into the constructor first.`,
    );

  const isMethod = accessor !== undefined && ts.isMethodDeclaration(accessor);
  const publicName = accessor ? declaredName(accessor)! : store.field!;
  const declared = accessor?.parameters ?? [];
  const strays = accessor ? parts.reads : [];
  if (form === 'async' && (!isMethod || strays[0])) {
    refuse(
      strays[0] ?? anchorOf(accessor ?? node),
      'cannot-await',
      `An async ${name} is only to be had from a method. Make this a call of a static method first.`,
    );
  }
  const origin: Origin = {
    field: hiddenName(
      subject,
      'instance',
      'static',
      parts.members.filter((member) => declaredName(member) !== publicName),
    ),
    parameters: accessor
      ? ownParameters(subject, accessor).map((parameter) => ({
          ...parameter,
          initializer: parameter.declaration?.initializer?.getText(),
        }))
      : [],
    creation: (values) =>
      values
        ? `new ${self}(${substitutedArguments(creation, declared, values)})`
        : creation.getText().replace(/^new\s+this\b/, `new ${self}`),
    sites: isMethod ? parts.accesses.flatMap((access) => callOf(access) ?? []) : [],
    rewrite: (site, awaited) => (awaited ? awaitOf(site) : []),
  };
  const testSeam = options.testSeam === true || singleton.seam.length > 0;
  const built = build(subject, origin, { ...options, testSeam });
  const written = method(subject, {
    name: publicName,
    generic: isMethod,
    parameters: built.parameters,
    returns: instanceType(subject),
    prefix: isMethod ? undefined : 'get',
    ...built.accessor,
  });
  const anchor = accessor ?? parts.members[0];
  const firstField = parts.members.find(ts.isPropertyDeclaration);
  const insertions = [
    {
      after: form === 'eager' ? (lastStaticState(subject, parts.members) ?? firstField) : firstField,
      blocks: [withComments(subject, accessor && firstField, built.fields.flat())],
    },
    {
      after: anchor,
      blocks: [withComments(subject, anchor, written), ...(testSeam ? seamMethods(subject, built.seam) : [])],
    },
  ];
  const keepsStore = origin.field === store.field && form !== 'async' && form !== 'global';
  const droppedGuards = keepsStore ? [] : parts.guards;
  return combine(
    claimPublicNames(subject, testSeam ? SEAM_NAMES : [], parts.members),
    {
      edits: [
        ...editBody(subject, insertions, parts.members),
        ...removeStatements([...parts.statements, ...droppedGuards]),
      ],
    },
    {
      edits: strays.map((read) =>
        replace(
          read,
          `${isAccess(read) ? read.expression.getText() : self}.${publicName}${isMethod ? '()' : ''}`,
        ),
      ),
    },
    {
      warnings: droppedGuards
        .slice(0, 1)
        .map((guard) =>
          noteAt(
            guard,
            'guard-removed',
            `This guard against a second ${name} goes with the field that it reads.`,
          ),
        ),
    },
    {
      warnings:
        form === 'async' || singleton.form === 'async'
          ? publicApiWarnings(subject, `${publicName}() will return another type.`)
          : [],
    },
    singleton.form === 'async' ? stopAwaiting(subject, singleton, parts) : {},
    built.callers,
  );
}

function awaitOf(site: ts.Expression): Edit[] {
  if (!bindsTighterThanAwait(site)) return [insertAt(site, site.getStart(), 'await ')];
  return [
    insertAt(site, site.getStart(), `${couldContinuePreviousLine(site) ? ';' : ''}(await `),
    insertAt(site, site.end, ')'),
  ];
}

/** A replaced member's comments stay. JSDoc's types do not, as the new member brings its own. */
function withComments(
  { style }: Subject,
  member: ts.ClassElement | undefined,
  [first = '', ...rest]: Block,
): Block {
  const written = member ? commentsAbove(member) : '';
  const untyped = written
    .replace(/(?:\r?\n[ \t]*\*)?[ \t]*@(?:param|returns?|type|template)\b(?:(?!\*\/).)*/g, '')
    .replace(/\/\*\*[\s*]*\*\/\s*/g, '');
  return [(style.javascript ? untyped : written) + first, ...rest];
}

/** `const db = await Db.getInstance()` becomes `const db = Db.getInstance()` and `await db.init()`. */
function stopAwaiting(
  { name, node, style }: Subject,
  { creation }: ExistingSingleton,
  { accesses }: Dismantling,
): Partial<Draft> {
  const maker = ts.findAncestor(creation, ts.isClassElement)!;
  const holder = ts.isVariableDeclaration(creation.parent) ? creation.parent.name.getText() : undefined;
  const starts = findAll(maker, ts.isCallExpression).filter(
    ({ expression }) =>
      isAccess(expression) &&
      (expression.expression.getText() === holder || expression.expression === creation),
  );
  const method =
    starts.length === 1 && starts[0]!.arguments.length === 0
      ? accessedName(starts[0]!.expression as ts.PropertyAccessExpression)
      : undefined;
  const declaration = node.members.find((member) => method !== undefined && declaredName(member) === method);
  if (!method || (declaration && visibilityOf(declaration) !== 'public')) {
    refuse(
      starts[0] ?? creation,
      'accessor-does-more',
      `Callers would have to start ${name} themselves, which takes one public method without arguments.`,
    );
  }
  const sites = accesses.map((access) => {
    const awaited = callOf(access)?.parent;
    const variable =
      awaited && ts.isAwaitExpression(awaited) && ts.isVariableDeclaration(awaited.parent)
        ? awaited.parent
        : undefined;
    const statement = variable?.parent.parent;
    if (
      !variable ||
      !ts.isIdentifier(variable.name) ||
      !statement ||
      !ts.isVariableStatement(statement) ||
      modifierOf(statement, ts.SyntaxKind.DeclareKeyword)
    ) {
      refuse(
        access,
        'cannot-await',
        `This caller would have to await ${method}() itself. Give the awaited ${name} a variable first.`,
      );
    }
    const start = `${style.newline}${indentationOf(statement)}await ${variable.name.text}.${method}()${statement.getText().endsWith(';') ? ';' : ''}`;
    return [
      replaceSpan(access, awaited!.getStart(), access.getStart(), ''),
      insertAt(access, statement.end, start),
    ];
  });
  return {
    edits: sites.flat(),
    warnings: accesses.map((access) =>
      noteAt(
        access,
        'initializer-repeated',
        `This caller will run ${method}() itself, each time, on the shared ${name}.`,
      ),
    ),
  };
}
