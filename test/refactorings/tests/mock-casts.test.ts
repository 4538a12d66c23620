import { expect, test } from 'vitest';
import { code, convert } from '../../support/project';

test.each(['factory', 'singleton', 'pool'])(
  'a cast of the class to a mock still compiles after %s',
  (conversion) => {
    const { files } = convert(
      {
        'courier.ts': 'export class Courier {\n  send() {}\n}\n',
        'runner.d.ts':
          'declare namespace jest {\n  interface Mock {\n    new (): any;\n    mockClear(): void;\n  }\n}\n',
        'desk.test.ts': code`
        import { Courier } from './courier';
        (Courier as jest.Mock).mockClear();
        export const mock = <jest.Mock>Courier;
      `,
      },
      'Courier',
      conversion,
    );
    expect(files['desk.test.ts']).toContain('(Courier as unknown as jest.Mock).mockClear()');
  },
);
