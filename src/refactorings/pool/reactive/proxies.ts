import { pathOf } from '../../../syntax/parse';
import type { Subject } from '../../../analysis/subject';

const IMPORTS_VUE = /['"](?:vue|pinia|vuex|@vue\/(?:reactivity|runtime-core))['"]/;
const MAKES_PROXY = /\bnew Proxy\b|['"]valtio\b/;

/** A proxy has none of its target's `#private` fields, nor its identity. So `release` needs the object itself. */
export function proxyAdvice({ project, traced, name }: Subject, item: string): string | undefined {
  const files = [...traced.mentions.keys()];
  const usesVue = files.some(
    (file) =>
      IMPORTS_VUE.test(file.text) ||
      pathOf(file).endsWith('.vue') ||
      project.packages.isDependency('vue', pathOf(file)),
  );
  if (usesVue)
    return `One that is read back from Vue's reactive state is a proxy, which release() rejects: write ${name}.release(toRaw(${item})).`;
  return files.some(({ text }) => MAKES_PROXY.test(text))
    ? 'Give release() the object itself: it rejects a proxy of it.'
    : undefined;
}
