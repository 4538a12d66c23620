// Sharing an object whose life a caller ends would hand a dead object to the next caller.
import { isStatic } from '../../syntax/declarations';
import type { Edit } from '../../syntax/edits';
import type { Note } from '../../syntax/model';
import { noteAt, refuse } from '../../syntax/notes';
import { pathOf } from '../../syntax/parse';
import { isInClosure } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { bodyOf, endingsOf, propertyOf, signaturesOf, spellingOf, type Ending } from '../../analysis/endings';
import type { Subject } from '../../analysis/subject';
import type { Options } from '../model';
import { unusedOptions } from '../warnings/unused-options';
import { prependToBody } from '../writing/bodies';
import type { Block } from '../writing/class-body';
import { method } from '../writing/members';
import { typeText } from '../writing/type-text';

export interface Eviction {
  /** In the class's own methods. */
  edits: Edit[];
  /** Overrides of the methods that it inherits. */
  methods: Block[];
  warnings: Note[];
}

/** Warns of each caller that ends the shared object's life or, with `evict`, has the `forget` statements run when it ends. */
export function evictionOf(
  subject: Subject,
  sites: ts.NewExpression[],
  options: Options,
  forget: string[],
): Eviction {
  const endings = asksOnlyOnce(sites)
    ? []
    : endingsOf(subject, sites).filter(({ node }) => sharesWithOthers(subject, node, sites));
  if (!options.evict) {
    const [first, ...others] = endings.map((ending) => warningOf(subject, ending));
    const warnings = first ? [{ ...first, offer: offerFor(endings, options) }, ...others] : [];
    return { edits: [], methods: [], warnings };
  }
  const members = [...new Set(endings.map(({ member }) => member))];
  const ownBodyOf = (member: string) =>
    subject.node.members
      .filter((own) => !isStatic(own) && spellingOf(own) === member)
      .map(bodyOf)
      .find((body) => body);
  return {
    edits: members.flatMap((member) => {
      const body = ownBodyOf(member);
      return body ? prependToBody(subject, body, forget) : [];
    }),
    methods: endings
      .filter(
        ({ member }, index) =>
          !ownBodyOf(member) && endings.findIndex((first) => first.member === member) === index,
      )
      .map((ending) => overrideOf(subject, ending, forget)),
    warnings:
      members.length > 0
        ? []
        : unusedOptions(subject, options, ['evict'], 'has no caller that ends its life'),
  };
}

/** One caller, as its module loads, leaves nobody to come later. */
function asksOnlyOnce([site, ...others]: ts.NewExpression[]): boolean {
  const isLoop = (node: ts.Node) => ts.isIterationStatement(node, false);
  return (
    !site ||
    (others.length === 0 && !isInClosure(site, site.getSourceFile()) && !ts.findAncestor(site, isLoop))
  );
}

/** A test that still constructs its own object may end that. */
function sharesWithOthers({ project }: Subject, node: ts.Node, sites: ts.NewExpression[]): boolean {
  return (
    !project.workspace.isTest(pathOf(node)) ||
    sites.some((site) => site.getSourceFile() === node.getSourceFile())
  );
}

function callText({ member }: Ending): string {
  return `${member.replace(/^\./, '')}()`;
}

function warningOf({ name }: Subject, ending: Ending): Note {
  const cause = {
    call: `This ends the life of the shared ${name}`,
    using: `The shared ${name} is disposed of as this block ends`,
    owner: `The shared ${name} is handed here to an owner that will dispose of it`,
  }[ending.how];
  return noteAt(
    ending.node,
    'shared-disposed',
    `${cause}, and later callers will get that dead object. Evict the instance in ${callText(ending)}, or end it only once, at shutdown.`,
  );
}

function offerFor(endings: Ending[], { form }: Options): Note['offer'] {
  const title = `Evict the Instance in ${[...new Set(endings.map(callText))].join(' and ')}`;
  return form === 'eager'
    ? { title: `Make It Lazy, and ${title}`, options: { form: 'lazy', evict: true } }
    : { title, options: { evict: true } };
}

function overrideOf(subject: Subject, { member, node }: Ending, forget: string[]): Block {
  const { checker, program, style, name } = subject;
  const property = propertyOf(subject, member);
  const [signature, ...overloads] =
    property && property.flags & ts.SymbolFlags.Method ? signaturesOf(subject, property) : [];
  if (!signature || overloads.length > 0 || signature.parameters.length > 0)
    refuse(
      node,
      'cannot-evict',
      `${name} has no method of its own for this, in which to evict the instance. Give it one that calls the inherited one first.`,
    );
  const returns = typeText(subject, checker.getReturnTypeOfSignature(signature)) ?? 'any';
  const keyword = !style.javascript && program.getCompilerOptions().noImplicitOverride ? 'override ' : '';
  return method(subject, {
    name: keyword + member.replace(/^\./, ''),
    instance: true,
    returns,
    body: [...forget, `${returns === 'void' ? '' : 'return '}super${member}();`],
  });
}
