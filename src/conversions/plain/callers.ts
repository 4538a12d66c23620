import { insertAt, replace, replaceSpan, type Edit } from '../../source/edits';
import { isModule } from '../../source/project/module-syntax';
import { isAccess, unwrap } from '../../source/syntax';
import { ts } from '../../source/typescript';
import type { Draft } from '../draft';
import type { ExistingSingleton } from '../shared/existing-singleton';
import { callOf, removeStatements } from '../shared/singleton-plumbing';
import type { Subject } from '../subject';
import { createReExporter } from './exports';
import { importInstance } from './imports';
import { localNameFor, redundantStatement } from './instance-name';

/** Replaces each use of the accessor or the field with the instance, and imports it where that is needed. */
export function redirectCallers(
  subject: Subject,
  sites: ts.Node[],
  instance: string,
  { accessor }: ExistingSingleton,
): Partial<Draft> {
  const home = subject.node.getSourceFile();
  const reExporter = createReExporter(subject, instance);
  const isMethod = (site: ts.Node) =>
    accessor !== undefined &&
    ts.isMethodDeclaration(accessor) &&
    isAccess(site) &&
    site.getText().endsWith(accessor.name.getText());
  const valueAt = (site: ts.Node) => (isMethod(site) ? (callOf(site) ?? site) : site);
  const isUncalled = (site: ts.Node) => isMethod(site) && !callOf(site);

  /** The `lib` of `lib.Config.getInstance()`, if `lib.config` will do. */
  function qualifierOf(site: ts.Node): ts.Expression | undefined {
    const owner = isAccess(site) ? unwrap(site.expression) : undefined;
    const isPlain = owner && isAccess(owner) && owner === (site as ts.PropertyAccessExpression).expression;
    return isPlain && reExporter.offers(subject.meanings.of(owner.expression)) ? owner.expression : undefined;
  }

  const edits = [...new Set(sites.map((site) => site.getSourceFile()))].flatMap((file): Edit[] => {
    const inFile = sites.filter((site) => site.getSourceFile() === file);
    const bare = inFile.filter((site) => !qualifierOf(site));
    const needsImport = file !== home && isModule(home) && bare.length > 0;
    const local = needsImport ? localNameFor(subject, file, instance, bare) : instance;
    const needless = bare.flatMap((site) =>
      isUncalled(site) ? [] : (redundantStatement(site, local) ?? []),
    );
    const replaced = inFile.flatMap((site): Edit[] => {
      const qualifier = qualifierOf(site);
      const value = valueAt(site);
      const wrap = isUncalled(site) && !isArgumentLike(site);
      const [opening, closing] = isUncalled(site) ? [wrap ? '(() => ' : '() => ', wrap ? ')' : ''] : ['', ''];
      if (qualifier)
        return [
          insertAt(site, site.getStart(), opening),
          replaceSpan(site, qualifier.end, value.end, `.${instance}${closing}`),
        ].filter(({ text }) => text);
      const key = ts.isShorthandPropertyAssignment(site.parent) ? `${site.getText()}: ` : '';
      return !isUncalled(site) && redundantStatement(site, local)
        ? []
        : [replace(value, key + opening + local + closing)];
    });
    return [
      ...(needsImport
        ? importInstance(subject, bare, { instance, local }, (module) => reExporter.offers(module))
        : []),
      ...replaced,
      ...removeStatements(needless),
    ];
  });
  return {
    edits: [...edits, ...reExporter.edits],
    calls: sites,
    alsoCheck: reExporter.edits.map((edit) => edit.file),
  };
}

function isArgumentLike(node: ts.Node): boolean {
  const { parent } = node;
  return (
    ts.isCallExpression(parent) ||
    ts.isNewExpression(parent) ||
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyAssignment(parent)
  );
}
