// A constant cannot be emptied or replaced, so what tests did to the store they now do to the instance's members.
import { constructionCode, instanceFields, lineageOf } from '../../analysis/lineage';
import type { Subject } from '../../analysis/subject';
import { doublesOf } from '../../analysis/tests/doubles';
import { valueBehind } from '../../analysis/tests/nearby';
import { rootNameOf, sharesHooks } from '../../analysis/tests/runner';
import { comparisonsOf, type Idiom } from '../../analysis/tests/singleton-idioms';
import { hasState } from '../../analysis/tests/state';
import { constructorOf } from '../../syntax/classes';
import { declaredName, isStatic } from '../../syntax/declarations';
import { replace } from '../../syntax/edits';
import {
  accessedName,
  asThisAccess,
  callOf,
  isAccess,
  isThis,
  wrapped,
  writeTo,
} from '../../syntax/expressions';
import { hasWord, isPlainName } from '../../syntax/names';
import { noteAt } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import { isInType, referencesIn } from '../../syntax/references';
import { contains, findAll, isInClosure, isJavaScript, subtreeOf } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { isCalled } from '../../patterns/parts/accessor';
import { combine, type Draft } from '../draft';
import { prependProperties } from '../tests/written-doubles';
import type { Facts } from './facts';
import { publicNameOf, type Site } from './sites';

type Adaptation = Partial<Draft> & { site?: Site };

/** What keeps the tests of a singleton passing once it is a constant, or else warns at the line that will not work. */
export function adaptTests(subject: Subject, facts: Facts, idioms: Idiom[]): Draft & { sites: Site[] } {
  const { name, project } = subject;
  const { instance, singleton, callers } = facts;
  const doubles = doublesOf(
    subject,
    callers.map(({ node }) => node),
  );
  const kindIn = (file: ts.SourceFile) => doubles.find(({ at }) => at.getSourceFile() === file)?.kind;
  const member = publicNameOf(singleton);

  const ofDoubles = doubles.map((double): Adaptation => {
    // An automock has every export.
    if (double.kind === 'automock') return {};
    const entry = double.kind === 'written' && subject.inTests && double.entry;
    const exports = entry && entry.parent.parent;
    if (!entry || !exports || !ts.isObjectLiteralExpression(exports)) {
      const message = `This stands in for ${name}. Make the mock export ${instance.name}, which callers will import.`;
      return { warnings: [noteAt(double.at, 'mocked-module', message)] };
    }
    const isWritten = ts.isObjectLiteralExpression(double.value) || ts.isClassLike(double.value);
    if (exports.properties.some((own) => declaredName(own) === instance.name)) return {};
    if (isWritten && !hasWord(double.value.getText(), member)) return {};
    const asked = `this.${entry.getText()}.${member}${isCalled(singleton.accessor) ? '()' : ''}`;
    const getter = [`get ${instance.name}() {`, `\treturn ${asked};`, '},'];
    return { edits: [prependProperties(exports, getter, entry.parent as ts.ObjectLiteralElementLike)] };
  });

  const ofIdioms = idioms.map((idiom): Adaptation => {
    const kind = kindIn(idiom.expression.getSourceFile());
    // The double keeps its accessor, which the new export asks.
    if (kind === 'written') return { edits: untyped(idiom) };
    const rewritten = idiom.isReset
      ? renewal(subject, facts, idiom)
      : replacement(subject, idiom, kind === 'automock');
    const message = `This needs ${name}.${member} or its store, which will be gone. Replace the members of ${instance.name}, or mock its module.`;
    return (
      rewritten ?? { edits: untyped(idiom), warnings: [noteAt(idiom.expression, 'test-idiom', message)] }
    );
  });

  const inTests = callers.map(({ node }) => node).filter((node) => project.workspace.isTest(pathOf(node)));
  const vacuous = `This will compare ${instance.name} with itself, and so tests nothing of ${name}. Remove it.`;
  const warnings = comparisonsOf(inTests).map((call) => noteAt(call, 'vacuous-test', vacuous));
  return {
    ...combine(...ofDoubles, ...ofIdioms, { warnings }),
    sites: ofIdioms.flatMap(({ site }) => site ?? []),
  };
}

/** The line stays, and compiles without the member. */
function untyped({ use: { node } }: Idiom) {
  return isJavaScript(node) || wrapped(node) !== node
    ? []
    : [replace(node, isAccess(node.parent) ? `(${node.getText()} as any)` : `${node.getText()} as any`)];
}

/** `Object.assign(instance, …)` in place of the idiom, if nothing uses its value. */
function assigning({ expression, use }: Idiom, sources: string[], kept: ts.Node): Site | undefined {
  const { parent } = expression;
  if (!ts.isExpressionStatement(parent) && !ts.isArrowFunction(parent)) return undefined;
  // A runner may take what a hook returns for a promise.
  const [opening, closing] = ts.isArrowFunction(parent) ? ['{ ', '; }'] : ['', ''];
  return {
    node: expression as ts.Expression,
    owner: use.node as ts.Expression,
    within: { before: `${opening}Object.assign(`, after: `, ${sources.join(', ')})${closing}`, kept },
  };
}

function replacement(
  { node, project, uses }: Subject,
  idiom: Idiom,
  isAutomock: boolean,
): Adaptation | undefined {
  const { fake, expression } = idiom;
  if (!fake || uses.some((use) => contains(fake, use.node) && !isInType(use.node))) return undefined;
  // Only own properties are copied, and nothing takes them off again.
  const isCopied =
    !ts.isNewExpression(valueBehind(fake)) &&
    !node.members.some((member) => ts.isGetAccessor(member) && !isStatic(member));
  const lasts =
    isAutomock || (isForAllTests(expression) && !sharesHooks(project, expression.getSourceFile()));
  const site = isCopied && lasts && assigning(idiom, [fake.getText()], fake);
  return site ? { site } : undefined;
}

function isForAllTests(node: ts.Node): boolean {
  const call = ts.findAncestor(node, ts.isFunctionLike)?.parent;
  if (!call) return true;
  if (!ts.isCallExpression(call)) return false;
  const isGroup = (other: ts.Node) =>
    ts.isCallExpression(other) && /^(?:describe|it|test)$/.test(rootNameOf(other));
  const isOnlySuite =
    rootNameOf(call) === 'describe' &&
    findAll(call.parent.parent, isGroup, (other) => !isGroup(other)).length === 1;
  return (isOnlySuite || rootNameOf(call).startsWith('before')) && isForAllTests(call);
}

/** A reset copies a new instance's fields onto the constant. Where that would not renew it, the reset goes. */
function renewal(subject: Subject, facts: Facts, idiom: Idiom): Adaptation | undefined {
  const { name } = subject;
  const { expression, use } = idiom;
  const warning = (message: string) => [noteAt(expression, 'test-idiom', message)];
  if (hasState(subject) && isCopyable(subject, facts)) {
    const unset = unsetFieldsOf(subject).map(
      (field) => `${isPlainName(field) ? field : JSON.stringify(field)}: undefined`,
    );
    const sources = [...(unset.length > 0 ? [`{ ${unset.join(', ')} }`] : []), `new ${use.node.getText()}()`];
    const site = assigning(idiom, sources, use.node);
    const early = `The new ${name} will be made here, not on first use, and so before whatever the test sets up below.`;
    return site && { site, warnings: readsSurroundings(subject, facts) ? warning(early) : [] };
  }
  if (!ts.isExpressionStatement(expression.parent)) return undefined;
  const shared = `This reset goes, so these tests will share the state of ${facts.instance.name}. Give each a new ${name}.`;
  return {
    site: { node: expression as ts.Expression, owner: use.node as ts.Expression },
    warnings: hasState(subject) ? warning(shared) : [],
  };
}

/** Not so with `#private` fields, or where what it makes refers back to the object that made it. */
function isCopyable({ checker, node }: Subject, { making, gone }: Facts): boolean {
  const { classes, opaque } = lineageOf(checker, node);
  const refersBack = (keyword: ts.Node) =>
    !isAccess(keyword.parent) ||
    !!callOf(keyword.parent) ||
    isInClosure(keyword, ts.findAncestor(keyword, ts.isClassElement)!);
  return (
    !opaque &&
    !!making.value &&
    ts.isNewExpression(making.value) &&
    !making.value.arguments?.length &&
    making.before.length + making.after.length === 0 &&
    !classes.flatMap(instanceFields).some((field) => ts.isPrivateIdentifier(field.name)) &&
    !constructionNodes(classes, gone).filter(isThis).some(refersBack)
  );
}

function constructionNodes(classes: ts.ClassLikeDeclaration[], gone: ts.Node[]): ts.Node[] {
  return classes
    .flatMap(constructionCode)
    .flatMap((code) => subtreeOf(code))
    .filter((part) => !gone.some((going) => contains(going, part)));
}

function readsSurroundings({ checker, node }: Subject, { gone }: Facts): boolean {
  return constructionNodes(lineageOf(checker, node).classes, gone).some(
    (part) =>
      ts.isCallExpression(part) ||
      (isAccess(part) && /^(?:process|window|document|globalThis)$/.test(referencesIn(part)[0]?.text ?? '')),
  );
}

/** The fields that a new instance may lack, and that would so keep their old values. */
function unsetFieldsOf({ checker, node }: Subject): string[] {
  return lineageOf(checker, node).classes.flatMap((owner) => {
    const writes = findAll(owner, isAccess).filter(
      (access) =>
        asThisAccess(access) && writeTo(access) && !isStatic(ts.findAncestor(access, ts.isClassElement)!),
    );
    const body = constructorOf(owner)?.body;
    const fields = instanceFields(owner);
    const set = [
      ...fields.filter(({ initializer }) => initializer).map(declaredName),
      ...writes.filter((access) => writeTo(access)!.parent.parent === body).map(accessedName),
      ...owner.members.filter(ts.isSetAccessor).map(declaredName),
    ];
    return [...new Set([...fields.map(declaredName), ...writes.map(accessedName)])].filter(
      (field): field is string => field !== undefined && !set.includes(field),
    );
  });
}
