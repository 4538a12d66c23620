// constructor() {}  ->  private constructor() {}
import type { Subject } from '../../analysis/subject';
import { baseOf, constructorOf } from '../../syntax/classes';
import type { Note } from '../../syntax/model';
import { noteAt, refuseIfAny } from '../../syntax/notes';
import { contains } from '../../syntax/tree';
import { ts } from '../../syntax/typescript';
import { openingsOf } from '../construction/constructor-access';
import { editBody, methodAnchorOf } from '../writing/class-body';
import { setVisibility } from '../writing/visibility';
import type { Fix } from './fix';

export const restrictConstructor: Fix<Subject> = (subject) => {
  const { node, style, descendants } = subject;
  refuseIfAny(obstaclesIn(subject));
  const visibility = descendants.length > 0 ? 'protected' : 'private';
  const constructors = node.members.filter(ts.isConstructorDeclaration);
  if (constructors.length > 0)
    return { edits: constructors.flatMap((constructor) => setVisibility(constructor, visibility, style)) };
  const head = `${visibility} constructor()`;
  const block = baseOf(node) ? [`${head} {`, '\tsuper();', '}'] : [`${head} {}`];
  return { edits: editBody(subject, [{ after: methodAnchorOf(node), blocks: [block] }]) };
};

function obstaclesIn(subject: Subject): Note[] {
  const { node, name, constructions } = subject;
  const inheritsConstructor = !constructorOf(node) && baseOf(node) !== undefined;
  return [
    ...constructions.flatMap((call) => {
      if (!contains(node, call))
        return noteAt(
          call,
          'bypassed',
          `${name} is constructed here, which a private constructor would forbid. Use its accessor, then fix again.`,
        );
      return inheritsConstructor && call.arguments?.length
        ? noteAt(
            call,
            'constructor-needed',
            `${name} inherits the constructor that takes these arguments. Give it one of its own, then fix again.`,
          )
        : [];
    }),
    ...openingsOf(subject).map(({ place, why }) => ({
      code: 'constructor-needed',
      message: `The constructor of ${name} has to stay public: ${why}.`,
      place,
    })),
  ];
}
