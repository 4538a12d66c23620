import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Project, SyntaxKind } from 'ts-morph';

/** What a plan would cost the plain way: load everything, find the references, check the files that have them. */
export function checkWholeProject({ tsconfig, sources = undefined }, path, name) {
  const project = new Project(
    tsconfig ? { tsConfigFilePath: tsconfig } : { compilerOptions: { allowJs: true, checkJs: true } },
  );
  if (!tsconfig) for (const script of scriptsIn(sources)) project.addSourceFileAtPath(script);
  const file = project.getSourceFileOrThrow(path);
  const declaration =
    file.getClass(name) ??
    file.getDescendantsOfKind(SyntaxKind.Identifier).find((identifier) => identifier.getText() === name);
  const references = declaration.findReferencesAsNodes();
  for (const referring of new Set(references.map((node) => node.getSourceFile())))
    referring.getPreEmitDiagnostics();
  return references.length;
}

function scriptsIn(folder) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => /(?<!\.d)\.[jt]sx?$/.test(path))
    .map((path) => join(folder, path));
}
