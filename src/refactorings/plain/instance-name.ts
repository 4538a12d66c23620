import { componentScripts } from '../../syntax/component-scripts';
import { camelCase, freeName, offsetsOfWord, pascalCase } from '../../syntax/names';
import { anchorOf } from '../../syntax/classes';
import { refuse } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import { ownFilesOf } from '../../project/program';
import { isModule } from '../../project/module-syntax';
import { exportsNamed } from '../../project/top-level';
import { isConstDeclaration, isDeclaredExported } from '../../syntax/declarations';
import { wrapped } from '../../syntax/expressions';
import { ANY_MEANING, isReference } from '../../syntax/references';
import { contains, findAll, siblingsOf, statementOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import type { Subject } from '../../analysis/subject';
import type { Site } from './sites';

export interface Instance {
  name: string;
  /** The `const config = Config.getInstance()` beside the class that becomes its declaration. */
  adopted?: ts.VariableDeclaration;
}

/** Constants beside the class that already hold the instance under a name that will do for all. */
export function adoptableVariables(
  subject: Subject,
  sites: Site[],
  gone: ts.Node[],
  wish: string | undefined,
): ts.VariableDeclaration[] {
  const { node, meanings } = subject;
  const exported = meanings.exportsOf(node.getSourceFile());
  return sites
    .flatMap((site) => variableHolding(site) ?? [])
    .filter((variable) => siblingsOf(statementOf(node)).includes(statementOf(variable)))
    .filter((variable) =>
      wish === undefined
        ? exported.includes(variable) || wishesFor(subject).includes(variable.name.getText())
        : variable.name.getText() === wish,
    )
    .filter((variable) => !isTaken(subject, variable.name.getText(), sites, [...gone, variable]));
}

/** A name that is free in the class's file, and in the modules that pass its exports on. */
export function instanceNameFor(
  subject: Subject,
  sites: Site[],
  gone: ts.Node[],
  wish: string | undefined,
): string {
  const free = freeName([...(wish ? [wish] : []), ...wishesFor(subject)], (name) =>
    isTaken(subject, name, sites, gone),
  );
  if (wish && free !== wish)
    refuse(
      anchorOf(subject.node),
      'name-clash',
      `The name ${wish} is reserved, or in use where the instance of ${subject.name} is declared or exported. Choose another, such as ${free}.`,
    );
  return free;
}

/** What one file calls the instance: its exported name, unless something there would hide it or be hidden by it. */
export function localNameFor(
  subject: Subject,
  file: ts.SourceFile,
  instance: string,
  sites: Site[],
  gone: ts.Node[],
): string {
  return freeName([instance, ...wishesFor(subject)], (name) => isShadowed(subject, file, name, sites, gone));
}

/** `const config = Config.getInstance()`, which the instance of that name makes needless. */
export function redundantStatement(site: Site, name: string): ts.Statement | undefined {
  const variable = variableHolding(site);
  return variable?.name.getText() === name && !isDeclaredExported(variable)
    ? statementOf(variable)
    : undefined;
}

function variableHolding({ node, isUncalled }: Site): ts.VariableDeclaration | undefined {
  const variable = wrapped(node).parent;
  const isRetyped = ts.findAncestor(node.parent, (part) =>
    part === variable ? 'quit' : ts.isAssertionExpression(part),
  );
  const isGeneric = ts.isCallExpression(node) && node.typeArguments !== undefined;
  if (
    isUncalled ||
    isRetyped ||
    isGeneric ||
    !isConstDeclaration(variable) ||
    variable.type ||
    !ts.isIdentifier(variable.name)
  )
    return undefined;
  const statement = variable.parent.parent;
  return ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1
    ? variable
    : undefined;
}

function wishesFor({ name }: Subject): string[] {
  return [camelCase(name), `shared${pascalCase(name)}`, `${camelCase(name)}Instance`];
}

function isTaken(subject: Subject, name: string, sites: Site[], gone: ts.Node[]): boolean {
  const { node, checker, traced, project } = subject;
  const home = node.getSourceFile();
  const isExportedAlready = [...traced.carriers.keys()].some((path) => {
    // The modules beside ours in a barrel are not in the program.
    const isUnloaded = (part: ts.Node) => !ownFilesOf(subject.program).includes(part.getSourceFile());
    if (exportsNamed(project, project.syntaxOf(path)!, name).some(isUnloaded)) return true;
    const module = checker.getSymbolAtLocation(project.syntaxOf(path)!);
    const member = module && checker.tryGetMemberInModuleExports(name, module);
    const target = member && member.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(member) : member;
    return target !== undefined && !gone.includes(target.valueDeclaration!);
  });
  // Other files cannot rename what a script declares.
  const files = isModule(home) ? [home] : [home, ...sites.map((site) => site.node.getSourceFile())];
  return (
    isExportedAlready ||
    (!isModule(home) && isDeclaredInScripts(subject, name)) ||
    [...new Set(files)].some((file) => isShadowed(subject, file, name, sites, gone))
  );
}

/** By the text, as scripts that do not name the class are not loaded. */
function isDeclaredInScripts({ project, node }: Subject, name: string): boolean {
  return [...project.workspace.files()].some((file) => {
    const text = file.kind === 'script' && file.path !== pathOf(node) ? (file.content().text ?? '') : '';
    const declares = (offset: number) =>
      /(?:^|\n)(?:var|let|const|function|class) $/.test(text.slice(Math.max(0, offset - 10), offset));
    return (
      [...offsetsOfWord(text, name)].some(declares) &&
      !isModule(project.syntaxOf(file.path) ?? node.getSourceFile())
    );
  });
}

const OF_COMMON_JS = ['module', 'exports', 'require'];

export function isShadowed(
  subject: Subject,
  file: ts.SourceFile,
  name: string,
  allSites: Site[],
  gone: ts.Node[],
): boolean {
  const { checker, node: own } = subject;
  const sites = allSites.filter(({ node }) => node.getSourceFile() === file);
  const redundant = sites.flatMap((site) => redundantStatement(site, name) ?? []);
  const stays = (node: ts.Node) => ![...gone, ...redundant].some((part) => contains(part, node));
  const resolve = (at: ts.Node, skipGlobals = true) =>
    checker.resolveName(name, at, ANY_MEANING, skipGlobals)?.declarations;

  const hidesGlobal = findAll(file, isReference).some(
    (used) => used.text === name && stays(used) && !resolve(used) && isModule(file),
  );
  const scopes = [
    file,
    ...(file === own.getSourceFile() ? [own] : []),
    ...sites.map(({ node }) => node),
  ].flatMap(ancestorsOf);
  return (
    OF_COMMON_JS.includes(name) ||
    hidesGlobal ||
    scopes.some((scope) => resolve(scope, isModule(file))?.some(stays)) ||
    (!redundant.some(({ parent }) => parent === file) && isInTemplate(subject, file, name))
  );
}

/** A component's template sees what its script imports, before any property of that name. */
function isInTemplate({ project }: Subject, file: ts.SourceFile, name: string): boolean {
  const known = project.workspace.file(pathOf(file));
  const text = known?.kind === 'component' ? (known.content().text ?? '') : '';
  const { spans } = componentScripts(pathOf(file), text);
  return [...offsetsOfWord(text, name)].some(
    (offset) => !spans.some(({ start, end }) => start <= offset && offset < end),
  );
}

function ancestorsOf(node: ts.Node): ts.Node[] {
  return ts.isSourceFile(node) ? [node] : [node, ...ancestorsOf(node.parent)];
}
