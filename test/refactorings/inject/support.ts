import { code, convert, plan } from '../../support/project';

export const CONFIG = code`
  export class Config {
    private static instance?: Config;
    tax = 2;

    private constructor() {}

    static getInstance(): Config {
      return (Config.instance ??= new Config());
    }
  }
`;

export const IMPORT = "import { Config } from './config';\n\n";

/** A project of config.ts and of files that import Config. */
export function project(users, config = CONFIG) {
  const withImport = ([path, text]) => [
    path,
    /\bConfig\b/.test(text) && !text.includes("/config'") ? IMPORT + text : text,
  ];
  return { 'config.ts': config, ...Object.fromEntries(Object.entries(users).map(withImport)) };
}

export function inject(files, options = {}, name = 'Config', where = {}) {
  return convert(files, name, 'inject', options, where);
}

/** The one reason for which nothing is injected. */
export function reasonFor(files, options = {}) {
  const { status, notes } = plan(files, 'Config', 'inject', options);
  return status === 'refused' ? notes[0] : { code: 'injected', message: 'injected' };
}
