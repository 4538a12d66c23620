import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { bundle } from '../../scripts/lib/bundle.mjs';
import { writeProject } from '../support/project';

export const program = resolve('dist/cli.js');

let built;
export const buildProgram = () => (built ??= bundle({ minify: true }));

/** A folder with these files, and the means to run the command in it. */
export function folderWith(files) {
  const root = writeProject(files);
  return {
    root,
    read: (name) => readFileSync(join(root, name), 'utf8'),
    git: (args, input?) => execFileSync('git', args, { cwd: root, input, stdio: 'pipe' }),
    run(line, cwd = '.') {
      const args = Array.isArray(line) ? line : line.split(' ').filter(Boolean);
      const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], {
        cwd: join(root, cwd),
      });
      return { status, bytes: stdout, out: stdout.toString(), err: stderr.toString() };
    },
  };
}

export const singleton = (name, body = `return (${name}.instance ??= new ${name}());`) =>
  `export class ${name} {
  private static instance?: ${name};
  private constructor() {}
  static getInstance(): ${name} {
    ${body}
  }
}
`;

/** With the finding `never-stored`. */
export const forgetful = (name) => singleton(name, `return ${name}.instance ?? new ${name}();`);
