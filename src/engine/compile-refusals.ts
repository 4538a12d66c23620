import type { NewError } from '../project/check/compile-check';
import { isMismatchWith, staticClashIn } from '../syntax/compiler-internals';
import type { Note } from '../syntax/model';
import type { Target } from '../analysis/subject';
import { isStaticMismatch } from '../refactorings/verify';

/** Says what a new compile error means for the user, where that is known. */
export function refusalFor({ name }: Target, error: NewError): Note {
  const { place, message } = error;
  if (!isStaticMismatch(error) && isMismatchWith(`typeof ${name}`, message)) {
    return {
      code: 'look-alike-class',
      place,
      message: `This stands in for the class ${name}, and would lack its new statics. Ask for \`new () => ${name}\` in place of \`typeof ${name}\` first.`,
    };
  }
  return isStaticMismatch(error)
    ? {
        code: 'inherited-clash',
        place,
        message:
          clashIn(error.detail ?? '') ??
          `A static that ${name} needs has a namesake of another type in its class hierarchy. Rename that first.`,
      }
    : {
        code: 'compile-check',
        place,
        message: `Changing ${name} would leave a compile error here: ${message}`,
      };
}

function clashIn(compilerMessage: string): string | undefined {
  const clash = staticClashIn(compilerMessage);
  return (
    clash &&
    `${clash.derived}.${clash.member} would have to override ${clash.base}.${clash.member}, and their types differ. Rename the one that is there first.`
  );
}
