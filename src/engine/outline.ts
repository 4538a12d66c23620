import { camelCase } from '../syntax/names';
import { parse, spanOf } from '../syntax/parse';
import { classesIn, headerOf, namesOf, type ClassNode } from '../syntax/classes';
import { declaredName } from '../syntax/declarations';
import { CONVERSIONS } from '../refactorings/all';
import type { ClassOutline } from '../refactorings/model';
import { whyUneditable } from '../refactorings/obstacles';
import { keepableFields } from '../refactorings/pool/keep';
import { keyCandidatesOf } from '../refactorings/multiton/key-candidates';
import { existingMultitonOf } from '../patterns/parts/multiton';
import { evidentSingletonOf } from '../patterns/parts/singleton';
import { asyncMethodsOf } from '../refactorings/singleton/async-initializer';

/** The classes of one file, outer ones first. */
export function outlineClasses(path: string, text: string): ClassOutline[] {
  const file = parse(path, text);
  return (file ? classesIn(file) : []).flatMap((node) => {
    const [name] = namesOf(node);
    return name === undefined ? [] : outline(node, name);
  });
}

function outline(node: ClassNode, name: string): ClassOutline {
  const uneditable = whyUneditable(node);
  const obstacles = Object.entries(CONVERSIONS).map(
    ([conversion, { obstacle }]) => [conversion, uneditable ?? obstacle(node, {})] as const,
  );
  const singleton = evidentSingletonOf(node);
  return {
    name,
    span: spanOf(node),
    header: headerOf(node),
    obstacles: Object.fromEntries(obstacles.filter(([, obstacle]) => obstacle)),
    singleton: singleton && { form: singleton.form, testSeam: singleton.seam.length > 0 },
    multiton: existingMultitonOf(node) !== undefined,
    keyCandidates: keyCandidatesOf(node, name),
    instanceName: camelCase(name),
    asyncMethods: asyncMethodsOf(node).flatMap((method) => declaredName(method) ?? []),
    keepableFields: keepableFields(node),
  };
}
