import type { Block } from '../shared/class-body';
import { instanceType, method } from '../shared/members';
import type { Subject } from '../subject';
import type { SeamBodies } from './form';

export const SEAM_NAMES = ['setInstance', 'resetInstance'];

export function seamMethods(
  subject: Subject,
  { set, reset }: SeamBodies,
  names = SEAM_NAMES,
  parameter = 'instance',
): Block[] {
  const parameters = [{ name: parameter, type: instanceType(subject) }];
  const methods = [
    { name: 'setInstance', generic: true, parameters, returns: 'void', body: [set] },
    { name: 'resetInstance', returns: 'void', body: [reset] },
  ];
  return methods.filter(({ name }) => names.includes(name)).map((member) => method(subject, member));
}
