import { replaceSpan, type Edit } from '../../syntax/edits';
import { pathOf } from '../../syntax/parse';
import { importsOf } from '../../project/written-imports';
import { isModule, requiredSpecifier } from '../../project/module-syntax';
import { chainRootOf, isAccess, unwrap } from '../../syntax/expressions';
import { findAll, isJavaScript } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Draft } from '../draft';
import { isInert, leftUnused } from '../dismantling/leftovers';
import { replaceValue, standsAlone } from '../dismantling/moved-code';
import { removeDeclarations } from '../dismantling/removal';
import { couldContinuePreviousLine } from '../writing/calls';
import type { Subject } from '../../analysis/subject';
import { importInstance } from './imports';
import { localNameFor, redundantStatement, type Instance } from './instance-name';
import { createReExporter, moduleAt, type ReExporter } from './re-exports';
import type { Site } from './sites';

/** What goes from the class's own file, and what of it is moved and not lost. */
export interface Removal {
  members: ts.Node[];
  declarations: ts.Node[];
  moved: ts.Node[];
}

/** Replaces each site with the instance, imports it where that is needed, and drops what is left unused. */
export function redirectCallers(
  subject: Subject,
  sites: Site[],
  instance: Instance,
  removal: Removal,
): Partial<Draft> {
  const home = subject.node.getSourceFile();
  const reExporter = createReExporter(subject, instance);
  const files = new Set([home, ...sites.map(({ node }) => node.getSourceFile())]);
  const edits = [...files].flatMap((file) => {
    const inFile = sites.filter(({ node }) => node.getSourceFile() === file);
    const going = file === home ? removal : { members: [], declarations: [], moved: [] };
    return redirectFile(subject, file, inFile, instance, reExporter, going);
  });
  return {
    edits: [...edits, ...reExporter.edits],
    calls: sites.map(({ node }) => node),
    alsoCheck: reExporter.edits.map((edit) => edit.file),
  };
}

function redirectFile(
  subject: Subject,
  file: ts.SourceFile,
  sites: Site[],
  instance: Instance,
  reExporter: ReExporter,
  removal: Removal,
): Edit[] {
  const home = subject.node.getSourceFile();
  const idle = sites.filter(isIdle);
  const qualified = sites.filter((site) => !idle.includes(site) && qualifierOf(subject, site, reExporter));
  const named = sites.filter((site) => !idle.includes(site) && !qualified.includes(site));

  const imports = file !== home && named.length > 0 && (isModule(home) || importsClass(subject, file));
  const present = imports ? importOfAdopted(subject, file, instance) : undefined;
  const local = imports
    ? localNameFor(subject, file, present?.name.text ?? instance.name, named, present ? [present] : [])
    : instance.name;
  const rewritten = named.filter((site) => !redundantStatement(site, local));
  const statements = [
    ...idle.map(({ node }) => idleStatementOf(node)!),
    ...named.flatMap((site) => redundantStatement(site, local) ?? []),
  ];
  const going = [...statements, ...rewritten.filter((site) => !castOf(site)).map(({ node }) => node)];
  const unused = leftUnused(
    subject,
    [...going, ...removal.members, ...removal.declarations],
    [...removal.moved, ...sites.flatMap(({ within }) => within?.kept ?? [])],
  );

  const replaced = [
    ...qualified.flatMap((site) => replaceSite(site, instance.name, qualifierOf(subject, site, reExporter))),
    ...rewritten.flatMap((site) => replaceSite(site, local)),
  ];
  const dropped = [...statements, ...removal.declarations];
  if (imports && present?.name.text !== local)
    return [
      ...importInstance(subject, named, { instance: instance.name, local }, unused, reExporter),
      ...replaced,
      ...removeDeclarations(dropped),
    ];
  // A file that only asked for the instance so that it be made must still load the module that makes it.
  return [
    ...replaced,
    ...removeDeclarations([...dropped, ...unused], { keepLoading: file !== home && !present }),
  ];
}

/** A script may be a module too, to those that `require` it. */
function importsClass({ project, traced }: Subject, file: ts.SourceFile): boolean {
  const written = importsOf(project.workspace.file(pathOf(file))!);
  return written.some(({ specifier }) => traced.carriers.has(project.resolve(specifier, pathOf(file)) ?? ''));
}

/** `Config.getInstance();`, a statement that only makes sure that there is an instance. */
function isIdle({ node, owner, within }: Site): boolean {
  return (
    !within &&
    idleStatementOf(node) !== undefined &&
    owner !== undefined &&
    !ts.isCallExpression(chainRootOf(owner)) &&
    !ts.isAwaitExpression(chainRootOf(owner))
  );
}

/** With the `void` before it, and the `if` that guards nothing else. */
function idleStatementOf({ parent }: ts.Node): ts.Statement | undefined {
  const statement = ts.isVoidExpression(parent) ? parent.parent : parent;
  if (!ts.isExpressionStatement(statement)) return undefined;
  const guard = statement.parent;
  return ts.isIfStatement(guard) && !guard.elseStatement && isInert(guard.expression) ? guard : statement;
}

/** The `lib` of `lib.Config.getInstance()`, if `lib.config` will do. */
function qualifierOf(subject: Subject, { owner }: Site, { offers }: ReExporter): ts.Expression | undefined {
  if (owner && requiredSpecifier(owner) !== undefined)
    return offers(moduleAt(subject, owner)) ? owner : undefined;
  if (!owner || !isAccess(owner)) return undefined;
  return offers(moduleAt(subject, unwrap(owner.expression)) ?? subject.meanings.of(owner.expression))
    ? owner.expression
    : undefined;
}

/** A file may import the constant that becomes the instance already. */
function importOfAdopted(
  { meanings }: Subject,
  file: ts.SourceFile,
  { adopted }: Instance,
): ts.ImportSpecifier | undefined {
  const specifiers = file.statements
    .filter(ts.isImportDeclaration)
    .flatMap((statement) => findAll(statement, ts.isImportSpecifier));
  return (
    adopted &&
    specifiers.find(
      (entry) => !ts.isTypeOnlyImportOrExportDeclaration(entry) && meanings.of(entry.name) === adopted,
    )
  );
}

function castOf({ node, owner, isWidened, within }: Site): string | undefined {
  if (within) return undefined;
  const types = ts.isCallExpression(node) && !isJavaScript(node) ? node.typeArguments : undefined;
  if (types) return `${owner!.getText()}<${types.map((type) => type.getText()).join(', ')}>`;
  return isWidened ? owner!.getText() : undefined;
}

/** `X.getInstance<T>()` keeps its type by a cast, and an accessor that is passed on becomes `() => x`. */
function replaceSite(site: Site, name: string, qualifier?: ts.Expression): Edit[] {
  const { node, isUncalled, within } = site;
  const cast = castOf(site);
  const isWrapped = (isUncalled || cast !== undefined) && !standsAlone(node);
  const guard = isWrapped && couldContinuePreviousLine(node) ? ';' : '';
  const opening = `${guard}${isWrapped ? '(' : ''}${isUncalled ? '() => ' : ''}${within?.before ?? ''}`;
  const closing = `${within?.after ?? ''}${cast ? ` as ${cast}` : ''}${isWrapped ? ')' : ''}`;
  if (!qualifier) return [replaceValue(node, opening + name + closing)];
  return [
    replaceSpan(node, node.getStart(), qualifier.getStart(), opening),
    replaceSpan(node, qualifier.end, node.end, `.${name}${closing}`),
  ].filter(({ start, end, text }) => start < end || text);
}
