import { anchorOf, constructorOf } from '../../source/classes';
import { applyEdits, indentationOf, insertAt, matchAt, replace } from '../../source/edits';
import type { Note } from '../../source/model';
import { noteAt } from '../../source/notes';
import { spanOf } from '../../source/parse';
import { declaredName, findAll, isReference, isThis } from '../../source/syntax';
import { ts } from '../../source/typescript';
import { combine, refuse, refuseIfAny, type Draft } from '../draft';
import { commentsAbove, editBody } from '../shared/class-body';
import { cycleWarnings, earlyReads } from '../shared/early-reads';
import { effectIn } from '../shared/effects';
import { existingSingletonOf, statementOf, type ExistingSingleton } from '../shared/existing-singleton';
import { agreedLiterals, substitutedArguments } from '../shared/fixed-arguments';
import { ownParameters } from '../shared/parameters';
import { reachOfConstruction, type Reach } from '../shared/reach';
import { publicApiWarnings, unseenWarnings } from '../shared/reach-warnings';
import {
  accessesOf,
  callOf,
  dismantle,
  removeStatements,
  type Dismantling,
} from '../shared/singleton-plumbing';
import { setVisibility } from '../shared/visibility';
import type { Subject } from '../subject';
import { redirectCallers } from './callers';
import { exportOf } from './exports';
import { instanceNameFor } from './instance-name';

/** `Config.getInstance()` becomes `config`, one exported instance of an ordinary class. */
export function toPlainClass(subject: Subject): Draft[] {
  const { node, name, style } = subject;
  const singleton = existingSingletonOf(node)!;
  if (singleton.form === 'async') {
    refuse(
      anchorOf(singleton.accessor!),
      'async-singleton',
      `${name} has to be awaited, and an exported instance is not. Change it to the lazy form first.`,
    );
  }
  const parts = dismantle(subject, singleton);
  const seamUses = singleton.seam.flatMap((member) => accessesOf(subject, declaredName(member)));
  refuseIfAny(
    seamUses.map((use) =>
      noteAt(
        use,
        'instance-replaced',
        `This replaces the instance of ${name}, which will be a constant. Construct a ${name} here first.`,
      ),
    ),
  );

  const sites = [...parts.accesses, ...parts.reads];
  const instance = instanceNameFor(subject, sites, [...parts.members, ...parts.statements]);
  const reach = reachOfConstruction(subject, [...(singleton.creation.arguments ?? []), ...parts.setUp]);
  const reentry = sites.find((site) => reach.get(site) === true);
  if (reentry)
    refuse(
      reentry,
      'not-yet-initialized',
      `This uses the instance of ${name} while it is being constructed. Pass \`this\` instead.`,
    );

  const constructor = constructorOf(node);
  const isSpare = constructor && isEmptyWithout(constructor, parts.guards);
  const constructors = isSpare ? [] : node.members.filter(ts.isConstructorDeclaration);
  return [
    combine(
      { edits: editBody(subject, [], [...parts.members, ...(isSpare ? [constructor] : [])]) },
      {
        edits: [
          ...constructors.flatMap((declaration) => setVisibility(declaration, 'public', style)),
          ...removeStatements([...parts.statements, ...(isSpare ? [] : parts.guards)]),
        ],
      },
      declareInstance(subject, singleton, parts, instance, reach),
      redirectCallers(subject, sites, instance, singleton),
      {
        warnings: meaningWarnings(subject, singleton, parts, instance, reach),
        alsoCheck: [...new Set(subject.uses.map((use) => use.node.getSourceFile()))],
      },
    ),
  ];
}

/** It goes after the class, and after whatever below the class its construction reads. */
function declareInstance(
  subject: Subject,
  singleton: ExistingSingleton,
  parts: Dismantling,
  instance: string,
  reach: Reach,
): Partial<Draft> {
  const { node, name, style, program } = subject;
  const { accessor, creation, store } = singleton;
  const calls = parts.accesses
    .flatMap((access) => callOf(access) ?? [])
    .filter((call) => call.arguments.length > 0);
  const values = accessor ? agreedLiterals(subject, calls, ownParameters(subject, accessor)) : [];
  const declared = accessor?.parameters ?? [];
  const dependent = parts.setUp
    .flatMap((statement) => findAll(statement, isReference))
    .find((used) => declared.some((parameter) => parameter.name.getText() === used.text));
  if (dependent)
    refuse(
      dependent,
      'arguments-needed',
      `An instance of ${name} that is made up front has no ${dependent.text}. Pass it to the constructor first.`,
    );

  const needed = earlyReads(subject, reach)
    .map((read) => read.statement)
    .filter((statement) => !parts.statements.includes(statement));
  const after = [statementOf(node), ...needed].reduce((last, statement) =>
    statement.end > last.end ? statement : last,
  );
  const { text } = node.getSourceFile();
  const outsideClass = (code: ts.Node) =>
    findAll(
      code,
      (part) => store.matches(part) || isThis(part),
      (part) => !store.matches(part),
    ).map((part) => replace(part, isThis(part) ? name : instance));
  const exported = exportOf(subject, instance);
  const type = program.getCompilerOptions().isolatedDeclarations ? `: ${name}` : '';
  const passed = substitutedArguments(creation, declared, values).replace(/\bthis(?=\.)/g, name);
  const lines = [
    `${exported.keyword}const ${instance}${type} = new ${name}(${passed})${style.semi}`,
    ...parts.setUp.map((statement) => applyEdits(text, outsideClass(statement), spanOf(statement))),
  ];
  const margin = style.newline + indentationOf(after);
  const end = after.end + matchAt(/[ \t]*\/\/.*/y, text, after.end).length;
  const declaration = insertAt(
    node,
    end,
    style.newline +
      lines.map((line) => margin + line).join('') +
      (matchAt(/[ \t]*[^\s]/y, text, end) ? margin : ''),
  );
  return { edits: [declaration, ...exported.edits(end)] };
}

function isEmptyWithout(constructor: ts.ConstructorDeclaration, guards: ts.Statement[]): boolean {
  const body = applyEdits(
    constructor.getSourceFile().text,
    guards.map((guard) => replace(guard, '')),
    spanOf(constructor.body!),
  );
  const hasNoComment = /^[\s/*]*$/.test(commentsAbove(constructor).replace(/@(?:private|protected)\b/, ''));
  return constructor.parameters.length === 0 && /^\{\s*\}$/.test(body) && hasNoComment;
}

function meaningWarnings(
  subject: Subject,
  { form, accessor, store, creation }: ExistingSingleton,
  parts: Dismantling,
  instance: string,
  reach: Reach,
): Note[] {
  const { name, uses } = subject;
  const member = (accessor && declaredName(accessor)) ?? store.field ?? '';
  const effect =
    form === 'eager'
      ? undefined
      : effectIn(
          subject,
          new Map(
            [...reach].filter(
              ([node]) =>
                !parts.guards.some(
                  (guard) =>
                    guard.pos <= node.pos &&
                    node.end <= guard.end &&
                    guard.getSourceFile() === node.getSourceFile(),
                ) && !store.matches(node),
            ),
          ),
        );
  const escapes = uses.filter(({ kind }) => kind === 'value' || kind === 'module-value');
  const calls = parts.accesses.flatMap((access) => callOf(access) ?? []);
  const bare = calls.some((call) => call.arguments.length > 0)
    ? calls.find((call) => call.arguments.length === 0)
    : undefined;
  return [
    ...(effect
      ? [
          noteAt(
            effect,
            'earlier-construction',
            `${name} will be constructed as its module loads, not on first use, so this runs earlier.`,
          ),
        ]
      : []),
    ...(form === 'eager' ? [] : cycleWarnings(subject, reach)),
    ...(bare
      ? [
          noteAt(
            bare,
            'ignored-arguments',
            `This caller passes no arguments. ${instance} is made with those of the other callers, whichever runs first.`,
          ),
        ]
      : []),
    ...(form === 'global'
      ? [noteAt(creation, 'no-longer-global', `Each copy of this module will have a ${name} of its own.`)]
      : []),
    ...escapes.map((use) =>
      noteAt(
        use.node,
        'class-as-value',
        `${name} is passed on as a value here. Code that uses ${member} on that value is not rewritten.`,
      ),
    ),
    ...unseenWarnings(subject, instance, [member]),
    ...publicApiWarnings(subject, `Code outside this workspace that uses ${name}.${member} will break.`),
  ];
}
