import type { Project } from '../project/project';
import type { Trace } from '../project/uses/trace';
import { pathOf } from '../syntax/parse';

const IMPORTS_VUE = /['"](?:vue|pinia|vuex|@vue\/(?:reactivity|runtime-core))['"]/;
const MAKES_PROXY = /\bnew Proxy\b|['"]valtio\b/;

/** What may wrap a class's objects in a proxy, which has none of its target's `#private` fields, nor its identity. */
export function proxyMakerAround(project: Project, traced: Trace): 'vue' | 'other' | undefined {
  const files = [...traced.mentions.keys()];
  const usesVue = files.some(
    (file) =>
      IMPORTS_VUE.test(file.text) ||
      pathOf(file).endsWith('.vue') ||
      project.packages.isDependency('vue', pathOf(file)),
  );
  if (usesVue) return 'vue';
  return files.some(({ text }) => MAKES_PROXY.test(text)) ? 'other' : undefined;
}
