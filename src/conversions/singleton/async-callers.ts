import { insertAt, removeNode, replaceSpan, type Edit } from '../../source/edits';
import { hasWord } from '../../source/names';
import { noteAt } from '../../source/notes';
import { pathOf } from '../../source/parse';
import {
  accessedName,
  contains,
  declaredName,
  findAll,
  isAccess,
  isAssignment,
  isThis,
  unwrap,
  wrapped,
} from '../../source/syntax';
import { ts } from '../../source/typescript';
import { combine, refuse, refuseIfAny, type Draft } from '../draft';
import type { Call } from '../shared/fixed-arguments';
import { callOf } from '../shared/singleton-plumbing';
import type { Subject } from '../subject';
import { isAsync } from './async-initializer';

/** An expression that gives the instance, and the awaited call of the initializer that goes with it. */
interface Start {
  site: ts.Expression;
  call?: ts.CallExpression;
  /** What stands between the two and uses the object. */
  between?: ts.Statement;
}

/**
 * Makes each site, and the `await x.init()` after it, one awaited call. `rewrite` gives the edits that turn a site
 * into a call of the accessor, awaited or not.
 */
export function awaitCallers(
  subject: Subject,
  sites: ts.Expression[],
  initializer: ts.MethodDeclaration,
  rewrite: (site: ts.Expression, awaited: boolean) => Edit[],
): Draft {
  const { name } = subject;
  const method = declaredName(initializer)!;
  const cannotAwait = sites.filter((site) => !canAwait(subject, site) && !chainedCall(site, initializer));
  refuseIfAny(
    cannotAwait.map((site) =>
      noteAt(
        site,
        'cannot-await',
        `This needs ${name} where it cannot await. Make the function async first.`,
      ),
    ),
  );

  const starts = sites.map((site) => startOf(site, initializer));
  const parts = starts.map(({ site, call, between }): Partial<Draft> => {
    if (!call) {
      const needsArguments = initializer.parameters.some(
        (parameter) => !(parameter.questionToken ?? parameter.initializer ?? parameter.dotDotDotToken),
      );
      if (needsArguments)
        refuse(
          site,
          'arguments-needed',
          `${name}.${method}() takes arguments, and this caller does not await it. Add that call first.`,
        );
      return {
        edits: rewrite(site, true),
        warnings: [
          noteAt(
            site,
            'initializer-added',
            `This caller did not await ${method}() at once. It will now get ${name} only after ${method}() has run.`,
          ),
        ],
      };
    }
    const passed = appendArguments(subject, site, call);
    if (contains(call, site))
      return {
        edits: [...passed, ...rewrite(site, false), replaceSpan(call, wrapped(site).end, call.end, '')],
      };
    const warnings = between
      ? [
          noteAt(
            between,
            'initializer-moved',
            `This used to run before ${name}.${method}(), and will now run after it.`,
          ),
        ]
      : [];
    return {
      edits: [...passed, ...rewrite(site, true), removeNode(ts.findAncestor(call, ts.isStatement)!)],
      warnings,
    };
  });
  const repeats = otherCallsOf(subject, initializer).filter(
    (call) => !starts.some((start) => start.call === call),
  );
  const warnings = repeats.map((call) =>
    noteAt(call, 'initializer-repeated', `This runs ${method}() again on the shared ${name}.`),
  );
  return combine(...parts, {
    warnings,
    calls: sites,
    alsoCheck: [...new Set(sites.map((site) => site.getSourceFile()))],
  });
}

/** The calls of the initializer that go with the sites. */
export function initializerCalls(
  sites: ts.Expression[],
  initializer: ts.MethodDeclaration,
): ts.CallExpression[] {
  return sites.flatMap((site) => startOf(site, initializer).call ?? []);
}

function startOf(site: ts.Expression, initializer: ts.MethodDeclaration): Start {
  const method = declaredName(initializer);
  const chained = chainedCall(site, initializer);
  if (chained) return { site, call: chained };
  const { parent } = wrapped(site);
  const holder = ts.isVariableDeclaration(parent)
    ? parent.name.getText()
    : isAssignment(parent)
      ? parent.left.getText()
      : undefined;
  const statement = ts.findAncestor(site, ts.isStatement)!;
  const siblings = 'statements' in statement.parent ? (statement.parent as ts.Block).statements : [];
  let between: ts.Statement | undefined;
  for (const next of holder === undefined ? [] : siblings.filter((sibling) => sibling.pos >= statement.end)) {
    const awaited =
      ts.isExpressionStatement(next) && ts.isAwaitExpression(next.expression)
        ? unwrap(next.expression.expression)
        : undefined;
    const callee = awaited && ts.isCallExpression(awaited) ? awaited.expression : undefined;
    if (
      callee &&
      isAccess(callee) &&
      accessedName(callee) === method &&
      unwrap(callee.expression).getText() === holder
    ) {
      return { site, call: awaited as ts.CallExpression, between };
    }
    if (hasWord(next.getText(), holder!)) between ??= next;
  }
  return { site };
}

/** `new X().init()`, where its result is the object or is only waited for. */
function chainedCall(site: ts.Expression, initializer: ts.MethodDeclaration): ts.CallExpression | undefined {
  const { parent } = wrapped(site);
  const call =
    isAccess(parent) && accessedName(parent) === declaredName(initializer) ? callOf(parent) : undefined;
  if (!call) return undefined;
  const result = ts.isAwaitExpression(call.parent) ? call.parent : call;
  return ts.isExpressionStatement(result.parent) || returnsThis(initializer) ? call : undefined;
}

function returnsThis({ body }: ts.MethodDeclaration): boolean {
  const returns = body ? findAll(body, ts.isReturnStatement, (inner) => !ts.isFunctionLike(inner)) : [];
  return returns.length > 0 && returns.every(({ expression }) => expression && isThis(expression));
}

function appendArguments({ name }: Subject, site: ts.Expression, call: ts.CallExpression): Edit[] {
  if (call.arguments.length === 0) return [];
  const own = (site as Call).arguments;
  const declaredLater = findAll(site.getSourceFile(), ts.isVariableDeclaration).filter(
    (local) => local.end > site.pos && local.pos < call.pos,
  );
  const late = call.arguments.find((argument) =>
    declaredLater.some((local) => hasWord(argument.getText(), local.name.getText())),
  );
  if (late || !own)
    refuse(
      late ?? site,
      'arguments-needed',
      `The initializer's arguments have to move into the call that gets ${name}, and cannot here.`,
    );
  const text = call.arguments.map((argument) => argument.getText()).join(', ');
  return [insertAt(site, own.at(-1)?.end ?? own.pos, own.length > 0 ? `, ${text}` : text)];
}

function otherCallsOf(
  { traced, checker, node }: Subject,
  initializer: ts.MethodDeclaration,
): ts.CallExpression[] {
  const accesses = [...traced.mentions.keys()].flatMap((file) => findAll(file, isAccess));
  return accesses
    .filter(
      (access) =>
        accessedName(access) === declaredName(initializer) &&
        !(isThis(access.expression) && ts.findAncestor(access, ts.isMethodDeclaration)?.parent === node),
    )
    .filter((access) => checker.getSymbolAtLocation(access)?.declarations?.includes(initializer))
    .flatMap((access) => callOf(access) ?? []);
}

function canAwait({ project }: Subject, site: ts.Node): boolean {
  const owner = ts.findAncestor(
    site.parent,
    (node) =>
      ts.isFunctionLike(node) || ts.isParameter(node) || ts.isClassElement(node) || ts.isModuleBlock(node),
  );
  if (owner) return ts.isFunctionLike(owner) && isAsync(owner);
  const file = site.getSourceFile();
  const path = pathOf(file);
  if (findAll(file, ts.isAwaitExpression, (node) => !ts.isFunctionLike(node)).length > 0) return true;
  if (!ts.isExternalModule(file) || /\.(?:c[jt]s|vue|svelte)$/.test(path)) return false;
  const { module, target = ts.ScriptTarget.ESNext } = project.configs.of(path)?.options ?? {};
  const isNodeModule = /\.m[jt]s$/.test(path) || project.packages.above(path)[0]?.manifest.type === 'module';
  const followsNode =
    module === undefined || (module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext);
  return target >= ts.ScriptTarget.ES2017 && (followsNode ? isNodeModule : module >= ts.ModuleKind.ES2022);
}
