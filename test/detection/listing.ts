import { relative } from 'node:path';
import { PatternIndex } from '../../src/detection/pattern-index';
import { workspaceAt, writeProject } from '../support/project';

/** Scans a project. Text alone is a TypeScript file. */
export function scan(files, exclusions = []) {
  const root = writeProject(typeof files === 'string' ? { 'a.ts': files } : files);
  const workspace = workspaceAt(root);
  const patterns = new PatternIndex().find(workspace, { [root]: exclusions }, () => {});
  const textAt = ({ path, start, end }) => workspace.file(path).content().text.slice(start, end);
  return { root, workspace, patterns, textAt, fileOf: ({ path }) => relative(root, path) };
}

/** One line an entry: pattern, form, name and findings. */
export function summary({ pattern, form, name, findings }) {
  return [pattern, form, name, ...findings.map(({ code }) => code)].join(' ');
}

export function listed(files) {
  return scan(files).patterns.map(summary);
}
