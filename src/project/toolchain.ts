// What generated code may use in a file. All of it is read as data: no compiler or runtime of the project is run.
import { lt, type SemVer } from 'semver';
import { isStatic } from '../syntax/declarations';
import { memoize } from '../syntax/memoize';
import { pathOf } from '../syntax/parse';
import { findAll, isJavaScript } from '../syntax/tree';
import { ts } from '../syntax/typescript';
import type { Project } from './project';
import { defaultTargetOf, installedVersionOf, lowestOf } from './versions';

/** The first version of each tool that has a feature. A tool that is left out sets no limit. */
interface Since {
  typescript?: string;
  ecmaScript?: ts.ScriptTarget;
  node?: string;
  /** A file that has the feature already can have more of it. */
  isUse?: (node: ts.Node) => boolean;
}

const { ES2015, ES2020, ES2021, ES2022 } = ts.ScriptTarget;
const { SyntaxKind } = ts;

const hasKind =
  (...kinds: ts.SyntaxKind[]) =>
  (node: ts.Node) =>
    kinds.includes(node.kind);
const isPrivateName = (node: ts.Node) => ts.isPrivateIdentifier(node) && ts.isClassElement(node.parent);

const FEATURES = {
  /** `a?.b` and `a ?? b`. */
  nullishOperators: {
    ecmaScript: ES2020,
    node: '14.0.0',
    isUse: hasKind(SyntaxKind.QuestionDotToken, SyntaxKind.QuestionQuestionToken),
  },
  /** `a ??= b` and `a ||= b`. */
  logicalAssignment: {
    ecmaScript: ES2021,
    node: '15.0.0',
    isUse: hasKind(SyntaxKind.QuestionQuestionEqualsToken, SyntaxKind.BarBarEqualsToken),
  },
  /** `a = 1` and `static a = 1` in a JavaScript class. TypeScript always has them. */
  classFields: { ecmaScript: ES2022, node: '12.0.0', isUse: ts.isPropertyDeclaration },
  /** `#a` as an instance's field. */
  privateFields: { ecmaScript: ES2022, node: '12.0.0', isUse: isPrivateName },
  /** `#a` as a method or a static. */
  privateMembers: {
    typescript: '4.3.0',
    ecmaScript: ES2022,
    node: '14.6.0',
    isUse: (node) => isPrivateName(node) && (isStatic(node.parent) || !ts.isPropertyDeclaration(node.parent)),
  },
  /** `static { … }`. */
  staticBlocks: {
    typescript: '4.4.0',
    ecmaScript: ES2022,
    node: '16.11.0',
    isUse: ts.isClassStaticBlockDeclaration,
  },
  /** `Object.getOwnPropertyDescriptors`. */
  propertyDescriptors: { node: '7.0.0' },
  /** The global `globalThis`. */
  globalThis: { node: '12.0.0' },
  /** `Record<symbol, T>`. */
  symbolIndexes: { typescript: '4.4.0' },
  /** `f<T>` with no call, also after `typeof`. */
  instantiationExpressions: { typescript: '4.7.0' },
  /** The type `WeakKey`. */
  weakKeys: { typescript: '5.2.0' },
  /** `ArrayIterator<T>` and its kin. */
  iteratorObjects: { typescript: '5.6.0' },
  /** `Uint8Array<ArrayBuffer>`. */
  genericTypedArrays: { typescript: '5.7.0' },
} satisfies Record<string, Since>;

export type Feature = keyof typeof FEATURES;

/** A node of the file that is written to. A `Subject` is one. */
export interface Site {
  project: Project;
  node: ts.Node;
}

/** Whether the project's TypeScript version, `target` and `engines.node` let a file use a feature. */
export function allows({ project, node }: Site, feature: Feature): boolean {
  const file = node.getSourceFile();
  const since: Since = FEATURES[feature];
  return (
    isSupported(toolchainsOf(project)(file), since) ||
    (!!since.isUse && findAll(file, since.isUse).length > 0)
  );
}

interface Toolchain {
  /** Undefined, as the others are, where the project does not say. */
  typescript: SemVer | undefined;
  node: SemVer | undefined;
  target: ts.ScriptTarget | undefined;
  /** The compiler rewrites what is newer than the target. */
  isCompiled: boolean;
  importsHelpers: boolean;
}

function isSupported(toolchain: Toolchain, since: Since): boolean {
  const isOlder = (tool: 'typescript' | 'node') =>
    toolchain[tool] !== undefined && since[tool] !== undefined && lt(toolchain[tool], since[tool]);
  if (isOlder('typescript')) return false;
  const { target, isCompiled, importsHelpers } = toolchain;
  if (isCompiled && since === FEATURES.classFields) return true;
  if (target === undefined || target >= (since.ecmaScript ?? target)) return !isOlder('node');
  // A `#name` is rewritten to a WeakMap, through helpers that an imported tslib may not have.
  const isPrivate = since === FEATURES.privateFields || since === FEATURES.privateMembers;
  return isCompiled && (!isPrivate || (target >= ES2015 && !importsHelpers));
}

const toolchainsOf = memoize(
  (project: Project) => memoize((file: ts.SourceFile) => toolchainOf(project, file)),
  new WeakMap(),
);

function toolchainOf(project: Project, file: ts.SourceFile): Toolchain {
  const path = pathOf(file);
  const options = project.configs.of(path)?.options;
  const isCompiled = !isJavaScript(file);
  const packages = project.packages.above(path);
  const declared = packages.map(({ dependencies }) => lowestOf(dependencies.get('typescript')));
  const engines = packages.map(({ manifest }) =>
    lowestOf((manifest.engines as { node?: unknown } | null)?.node),
  );
  const isRead = isCompiled || options?.allowJs === true || options?.checkJs === true;
  const typescript = isRead ? (installedVersionOf('typescript', path) ?? declared.find(Boolean)) : undefined;
  const hasOldDefaults = options && isCompiled && (typescript?.major ?? 0) < 6;
  return {
    typescript,
    node: engines.find(Boolean),
    target: options?.target ?? (hasOldDefaults ? defaultTargetOf(options) : undefined),
    isCompiled,
    importsHelpers: options?.importHelpers === true,
  };
}
