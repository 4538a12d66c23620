import { insertAt } from '../../../syntax/edits';
import { noteAt, refuse } from '../../../syntax/notes';
import { declaredName } from '../../../syntax/declarations';
import { ts } from '../../../syntax/typescript';
import { combine, type Draft } from '../../draft';
import type { Subject } from '../../../analysis/subject';
import { isDefinition, type ObjectCall } from '../instance';
import type { State } from './state';

/** A property that is not configurable can be neither deleted nor defined again, so each becomes configurable. */
export function makeConfigurable({ name }: Subject, { properties }: State): Draft {
  const fixed = properties.calls
    .filter(isDefinition)
    .flatMap(descriptorsOf)
    .flatMap((descriptor) => fixedDescriptor(name, descriptor) ?? []);
  const message = `A reused ${name} has to define this property again, so it will become configurable.`;
  return combine(
    ...fixed.map((descriptor) => {
      const { pos } = descriptor.properties;
      const start = descriptor.properties[0]?.getStart() ?? pos;
      const lead = descriptor.getSourceFile().text.slice(pos, start);
      const gap = lead.slice(lead.trimEnd().length).replace(/^\s*?(\r?\n[ \t]*)$/, '$1') || ' ';
      return {
        edits: [insertAt(descriptor, start, `configurable: true,${gap}`)],
        warnings: [noteAt(descriptor, 'made-configurable', message)],
      };
    }),
  );
}

function descriptorsOf({ method, call }: ObjectCall): ts.Node[] {
  if (method === 'defineProperty') return call.arguments.slice(2, 3);
  return call.arguments.slice(1, 2).flatMap((all): ts.Node[] => {
    if (!ts.isObjectLiteralExpression(all)) return [all];
    return all.properties.map((entry) => (ts.isPropertyAssignment(entry) ? entry.initializer : entry));
  });
}

/** The descriptor, if it is silent on the matter. One that asks for a fixed property, or may, is refused. */
function fixedDescriptor(name: string, descriptor: ts.Node): ts.ObjectLiteralExpression | undefined {
  const message = `A reused ${name} has to define this property again. Give it configurable: true first.`;
  if (!ts.isObjectLiteralExpression(descriptor)) refuse(descriptor, 'fixed-property', message);
  const stated = descriptor.properties.findLast(
    (entry) => (declaredName(entry) ?? 'configurable') === 'configurable',
  );
  if (!stated) return descriptor;
  if (ts.isPropertyAssignment(stated) && stated.initializer.kind === ts.SyntaxKind.TrueKeyword)
    return undefined;
  refuse(stated, 'fixed-property', message);
}
