import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { DetectedPattern } from '../patterns/model';
import { decode } from '../project/workspace/decode';
import type { WorkspaceState } from '../syntax/model';
import { foldersAbove, normalizePath } from '../syntax/paths';
import { WorkerClient } from '../worker/client';
import { memoryCapFrom, scanSettingsFrom } from '../worker/settings';
import type { Calls, Job, Result, ScanJob } from '../worker/protocol';
import { WorkerFailure } from '../worker/thread';
import { CommandError } from './command';
import { tell, withProgress } from './terminal';

/** What the editor excludes before any setting is written, and the walk does not skip by itself. */
const EDITOR_EXCLUSIONS = { '**/bower_components': true };

/** A folder as the editor would open it: with its settings, and the workers that answer for it. */
export class FolderWorkspace {
  readonly root: string;
  readonly state: WorkspaceState;
  private readonly settings: Record<string, unknown>;
  private readonly client: WorkerClient;

  constructor(folder = '.') {
    this.root = existingPath(folder, 'folder');
    this.state = { roots: [this.root], openTexts: {} };
    this.settings = readSettings(join(this.root, '.vscode', 'settings.json'));
    this.client = new WorkerClient(__dirname, {
      memoryMb: () => memoryCapFrom(this.setting('patternRefactor.maxMemory')),
      logError: (what, error) => tell(`${what}: ${String(error)}`),
    });
  }

  setting(name: string): unknown {
    const value = this.settings[name];
    return name === 'search.exclude' ? { ...EDITOR_EXCLUSIONS, ...(value as object) } : value;
  }

  get scanJob(): ScanJob {
    return { state: this.state, ...scanSettingsFrom([this.root], (name) => this.setting(name)) };
  }

  findPatterns(): Promise<DetectedPattern[]> {
    return this.call('Scanning', 'findPatterns', this.scanJob);
  }

  async call<Name extends keyof Calls>(doing: string, name: Name, job: Job<Name>): Promise<Result<Name>> {
    try {
      return await withProgress(doing, this.client.call(name, job));
    } catch (error) {
      if (!(error instanceof WorkerFailure) || error.kind === 'crashed') throw error;
      throw new CommandError(
        error.kind === 'hung'
          ? 'The analysis stopped responding and was ended.'
          : 'The analysis ran out of memory. Raise patternRefactor.maxMemory in .vscode/settings.json.',
      );
    }
  }
}

export function existingPath(path: string, kind: 'file' | 'folder'): string {
  if (!existsSync(path)) throw new CommandError(`There is no ${kind} ${path}.`);
  if (statSync(path).isDirectory() !== (kind === 'folder'))
    throw new CommandError(`${path} is not a ${kind}.`);
  return normalizePath(realpathSync(path));
}

/** The widest folder that may hold callers of a file: its repository, or else its outermost project. */
export function projectAround(file: string): string {
  const above = [...foldersAbove(file)];
  const has =
    (...names: string[]) =>
    (folder: string) =>
      names.some((name) => existsSync(join(folder, name)));
  const current = existingPath('.', 'folder');
  return (
    above.find(has('.git')) ??
    above.findLast(has('package.json', 'tsconfig.json', 'jsconfig.json')) ??
    (above.includes(current) ? current : above[0]!)
  );
}

function readSettings(path: string): Record<string, unknown> {
  if (!existsSync(path)) return {};
  const { text } = decode(readFileSync(path));
  const errors: ParseError[] = [];
  const settings: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
  const [error] = errors;
  if (error) {
    const line = text.slice(0, error.offset).split('\n').length;
    throw new CommandError(
      `${path}:${line} is not valid JSON (${printParseErrorCode(error.error)}). Mend it first.`,
    );
  }
  if (typeof settings !== 'object' || Array.isArray(settings))
    throw new CommandError(`${path} must hold an object of settings.`);
  return settings as Record<string, unknown>;
}
