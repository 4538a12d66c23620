import type { Place } from '../../syntax/model';
import { placeIn } from '../../syntax/positions';
import type { Project } from '../project';
import type { Trace } from './trace';

const MOCK =
  /\b(?:jest|vi)\.(?:mock|doMock|unstable_mockModule)(?:<[^\n]*?>)?\(\s*(?:import\()?(['"])(.+?)\1/g;

/** Where a test runner is told to replace a module that exports the traced declaration. */
export function mocksOf(project: Project, { carriers }: Trace): Place[] {
  return [...project.workspace.files()].flatMap((file) => {
    const text = file.kind === 'script' ? (file.content().text ?? '') : '';
    const mocks = text.includes('jest.') || text.includes('vi.') ? [...text.matchAll(MOCK)] : [];
    return mocks
      .filter(([, , specifier = '']) => carriers.has(project.resolve(specifier, file.path) ?? ''))
      .map(({ 0: call, index }) => placeIn(file.path, text, { start: index, end: index + call.length }));
  });
}
