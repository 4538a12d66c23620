// Takes the accessor and the store, or the exported instance, away once nothing asks for them.
import { cycleWarnings } from '../../analysis/import-cycles';
import type { Subject } from '../../analysis/subject';
import { idiomsOf } from '../../analysis/tests/singleton-idioms';
import { existingSingletonOf } from '../../patterns/parts/singleton';
import { declarationOf } from '../../patterns/syntax/bindings';
import { exportsIn, withoutFreeze } from '../../patterns/syntax/exports';
import { anchorOf } from '../../syntax/classes';
import { isNameChain, isPrimitiveLiteral, wrapped } from '../../syntax/expressions';
import { refuseIfAny } from '../../syntax/notes';
import { isReference, referencesIn } from '../../syntax/references';
import { contains, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { leftUnused } from '../dismantling/leftovers';
import { codeOfMaking } from '../dismantling/making';
import { removeDeclarations } from '../dismantling/removal';
import { openClass } from '../plain/constructor';
import { declareInstance } from '../plain/declaration';
import { redeclare } from '../plain/declaration-file';
import { gatherFacts } from '../plain/facts';
import { whyNotPlain } from '../plain/obstacles';
import { retypeQueries } from '../plain/sites';
import { warningsOf } from '../plain/warnings';
import { earlierWarnings } from '../warnings/timing';
import { bindingsOnlyOf, rootOf } from './bindings';
import { importedAs } from './imports';
import { isPublicApi } from './outside-callers';
import { keep, type Removal, type Swap } from './removal';
import { argumentsOf } from './shared-instance';
import { startedRemoval } from './started-removal';
import type { Survey } from './survey';

/** Refuses with the reason why the accessor has to stay. */
export function removalOf(subject: Subject, survey: Survey): Removal {
  const { node, name } = subject;
  const { index } = survey.graph;
  if (isPublicApi(node, index) || survey.shared.handles.some((handle) => isPublicApi(handle, index)))
    keep(anchorOf(node), `${name} is public API, and code outside this workspace may ask for it.`);
  const [mock] = [node, ...survey.shared.handles].flatMap(index.mocksOf);
  if (mock) keep(mock.specifier, 'This test mocks its module.');
  const singleton = existingSingletonOf(node);
  if (!singleton) return exportRemoval(subject, survey);
  return survey.shared.starts.length > 0
    ? startedRemoval(subject, singleton, survey)
    : accessorRemoval(subject, survey);
}

/** What Convert to Plain Class does to the class. */
function accessorRemoval(whole: Subject, { shared }: Survey): Removal {
  refuseIfAny([whyNotPlain(whole.node) ?? []].flat());
  const swaps = swapsOf(whole);
  const subject = {
    ...whole,
    uses: whole.uses.filter((use) => !swaps.some(({ node }) => contains(node, use.node))),
  };
  const facts = gatherFacts(subject, {});
  const { singleton, making, parts, members, moved, isSetUpInside, instance, after, running } = facts;
  const unhandled =
    facts.callers.find((site) => !shared.reads.some(({ node }) => node === site.node))?.node ??
    facts.slotUses[0] ??
    facts.firstRun?.test;
  if (unhandled) keep(unhandled, 'This needs the accessor or its store.');
  const notes = warningsOf(subject, facts);
  const hidden = notes.filter(({ code }) =>
    ['template-construction', 'unresolved-import', 'skipped-file', 'platform-twin'].includes(code),
  );
  refuseIfAny(hidden);

  const code = [...codeOfMaking(making), ...facts.defaults];
  const declarations = [...parts.declarations, ...facts.emptyings];
  const setUp = (name: string) => (isSetUpInside ? [] : moved.after(name));
  const isPortable =
    moved.before.length === 0 &&
    code
      .flatMap((part) => referencesIn(part))
      .every(
        (name) =>
          !declarationOf(name) ||
          declarationOf(name) === subject.node ||
          making.isInstance(name) ||
          members.some((member) => contains(member, declarationOf(name)!)),
      );
  const isLazy = singleton.form !== 'eager';
  return {
    edits: [
      ...openClass(subject, members, parts.guards, isSetUpInside ? moved.after('this') : []),
      ...removeDeclarations(declarations),
      ...retypeQueries(subject, singleton),
      ...redeclare(subject, members, instance.name),
    ],
    unused: leftUnused(subject, [...members, ...parts.guards, ...declarations], code),
    making: isPortable ? { creation: moved.creation, setUp } : undefined,
    sharing() {
      if (instance.adopted)
        keep(instance.adopted, 'This constant holds the instance for several entry points.');
      refuseIfAny(isLazy ? cycleWarnings(subject, running) : []);
      const edits = declareInstance(subject, singleton, {
        ...instance,
        making: { ...moved, after: setUp },
        after,
      });
      return { name: instance.name, edits, warnings: isLazy ? earlierWarnings(subject, running) : [] };
    },
    swaps,
    warnings: notes.filter(({ code }) =>
      ['no-longer-global', 'no-longer-replaced', 'class-as-value'].includes(code),
    ),
  };
}

/** The resets and replacements that an assignment can stand for. A spy is none: a test may ask about it, or restore it. */
function swapsOf(subject: Subject): Swap[] {
  return idiomsOf(subject, existingSingletonOf(subject.node)!)
    .filter(({ use, isReset, fake }) => use.kind === 'static-access' && (isReset ?? fake))
    .filter(
      ({ use, expression }) =>
        (ts.isCallExpression(expression)
          ? expression.expression
          : (expression as ts.BinaryExpression).left) === wrapped(use.node).parent,
    )
    .filter(({ expression: { parent } }) => ts.isExpressionStatement(parent) || ts.isArrowFunction(parent))
    .map(({ expression, fake }) => ({ node: expression as ts.Expression, fake }));
}

/** `export const config = new Config()`, or a constant and its `export default`. */
function exportRemoval({ project, node, name }: Subject, { shared, graph }: Survey): Removal {
  const [handle, ...others] = shared.handles;
  const home = node.getSourceFile();
  const creation =
    handle && withoutFreeze(ts.isVariableDeclaration(handle) ? (handle.initializer ?? handle) : handle);
  if (
    !creation ||
    others.length > 0 ||
    !ts.isNewExpression(creation) ||
    creation.getSourceFile() !== home ||
    !ts.isExternalModule(home)
  )
    keep(
      handle ?? anchorOf(node),
      `Only a static accessor, or an instance that is exported beside ${name}, can be removed.`,
    );
  const exporting = exportsIn(home)
    .filter((entry) => declarationOf(entry.node) === handle)
    .map((entry) => entry.node);
  const passedOn = graph.index
    .usesOf(handle)
    .find(
      (use) =>
        !exporting.includes(use.node) &&
        (use.kind === 'module-value' ||
          use.kind === 'constructor-type' ||
          ts.isExportSpecifier(use.node.parent)),
    );
  const listed = exporting.find(
    ({ parent }) => ts.isExportSpecifier(parent) && parent.parent.elements.length > 1,
  );
  if (passedOn ?? listed) keep((passedOn?.node ?? listed)!, 'This names the exported instance.');
  const statements = new Set(
    [handle, ...exporting].map((part) => (ts.isVariableDeclaration(part) ? part : statementOf(part))),
  );
  const value = ts.isVariableDeclaration(handle) ? handle.initializer! : wrapped(handle);
  // An earlier injection leaves `new Checkout(logger)` or `new Checkout(Config.getInstance())`.
  const given = (creation.arguments ?? []).filter((argument) => !isPrimitiveLiteral(argument));
  const imports = given.flatMap((argument) => {
    const root = rootOf(argument);
    const isRead = isNameChain(ts.isCallExpression(argument) ? argument.expression : argument);
    return (
      (isRead && ts.isIdentifier(root) && argumentsOf(argument).length === 0 && importedAs(project, root)) ||
      []
    );
  });
  const isPortable = imports.length === given.length && isReference(creation.expression);
  return {
    edits: removeDeclarations([...statements]),
    unused: bindingsOnlyOf(given),
    making: isPortable ? { creation: value.getText(), imports, setUp: () => [] } : undefined,
    swaps: [],
    warnings: [],
  };
}
