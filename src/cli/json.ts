// The JSON output. Paths are from the scanned folder, and lines and columns count from 1.
import type { DetectedPattern, Finding, Graph } from '../patterns/model';
import type { Place } from '../syntax/model';
import { relativePath } from './terminal';

export function toJson(value: unknown): string {
  return JSON.stringify(value, null, 2);
}

export function locationJson(root: string, { path, from, to }: Place) {
  return {
    file: relativePath(root, path),
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
  };
}

export function findingJson(root: string, { name, place }: DetectedPattern, finding: Finding) {
  const { code, severity, message, fix, related = [] } = finding;
  return {
    code,
    severity,
    message,
    name,
    location: locationJson(root, finding.place ?? place),
    fixable: fix !== undefined,
    related: related.map((note) => ({
      message: note.message,
      location: locationJson(root, note.place ?? place),
    })),
  };
}

export function patternJson(root: string, found: DetectedPattern) {
  const { pattern, form, name, place, users, findings } = found;
  return {
    pattern,
    form,
    name,
    location: locationJson(root, place),
    users,
    findings: findings.map((finding) => findingJson(root, found, finding)),
  };
}

export function graphJson(root: string, { nodes, edges }: Graph) {
  const located = <Item extends { place: Place }>({ place, ...rest }: Item) => ({
    ...rest,
    location: locationJson(root, place),
  });
  return { nodes: nodes.map(located), edges: edges.map(located) };
}
