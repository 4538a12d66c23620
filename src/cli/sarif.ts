import { pathToFileURL } from 'node:url';
import type { Location, Log } from 'sarif';
import { version } from '../../package.json';
import type { DetectedPattern } from '../patterns/model';
import type { Place } from '../syntax/model';
import { PROGRAM } from './arguments';
import { locationJson } from './json';

const LEVELS = { error: 'error', warning: 'warning', hint: 'note' } as const;

export function toSarif(root: string, patterns: DetectedPattern[]): Log {
  const findings = patterns.flatMap(({ place, findings }) =>
    findings.map((finding) => ({ ...finding, place: finding.place ?? place })),
  );
  const ofEachRule = new Map(findings.map((finding) => [finding.code, finding]));
  const rules = [...ofEachRule.values()].map(({ code, title, meaning }) => ({
    id: code,
    shortDescription: { text: title },
    fullDescription: messageOf(meaning),
  }));
  const results = findings.map(({ code, severity, message, place, related = [] }) => ({
    ruleId: code,
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(root, place)],
    relatedLocations: related.map((note, id) => ({
      id,
      ...locationOf(root, note.place ?? place),
      message: messageOf(note.message),
    })),
  }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: PROGRAM, version, rules } },
        originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(`${root}/`).href } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}

/** In a SARIF message, square brackets make a link and braces a placeholder. */
function messageOf(text: string) {
  return { text: text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}

function locationOf(root: string, place: Place): Location {
  const { file, line, column, endLine, endColumn } = locationJson(root, place);
  return {
    physicalLocation: {
      artifactLocation: { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: 'SRCROOT' },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}
