// Converts many classes of a package in turn, and runs the same computation on it before and after.
import { parseArgs } from 'node:util';
import { compareBehaviour, SCOPES } from './comparison';

const { values } = parseArgs({
  options: {
    project: { type: 'string', multiple: true, default: Object.keys(SCOPES) },
    conversion: { type: 'string', multiple: true, default: ['pool', 'factory'] },
    class: { type: 'string', multiple: true },
  },
});

const rows = values.project.flatMap((project) =>
  values.conversion.map((conversion) => {
    const { before, after, converted, refused, reused } = compareBehaviour(project, conversion, values.class);
    const differing = Object.keys(before).filter((name) => before[name] !== after[name]);
    for (const name of differing) console.log(`${conversion} of ${project} changes the result of: ${name}`);
    for (const { name, message } of refused) console.log(`${conversion} of ${name} is refused: ${message}`);
    return {
      project,
      conversion,
      converted: converted.length,
      refused: refused.length,
      'classes reused': Object.keys(reused).length,
      reuses: Object.values(reused).reduce((sum, count) => sum + count, 0),
      results: Object.keys(before).length,
      differing: differing.length,
    };
  }),
);
console.table(rows);
const isFault = ({ conversion, differing, reuses }) =>
  differing > 0 || (conversion === 'pool' && reuses === 0);
process.exitCode = rows.some(isFault) ? 1 : 0;
