import { proxyMakerAround } from '../../../analysis/proxies';
import type { Subject } from '../../../analysis/subject';

/** `release` needs the object itself. */
export function proxyAdvice({ project, traced, name }: Subject, item: string): string | undefined {
  const maker = proxyMakerAround(project, traced);
  return maker === 'vue'
    ? `One that is read back from Vue's reactive state is a proxy, which release() rejects: write ${name}.release(toRaw(${item})).`
    : maker && 'Give release() the object itself: it rejects a proxy of it.';
}
