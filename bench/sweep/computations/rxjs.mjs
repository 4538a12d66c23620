// This runs in a copy of the package, beside its `src`.
import * as rx from '../src/index';
import { TestScheduler } from '../src/testing/index';
import { report } from './rounds.mjs';

function record(observable, log = []) {
  observable.subscribe({
    next: (value) => log.push(value),
    error: (error) => log.push(`failed: ${error}`),
    complete: () => log.push('done'),
  });
  return log;
}

report({
  subjects(n, use) {
    const subjects = [
      new rx.Subject(),
      new rx.BehaviorSubject(n),
      new rx.ReplaySubject(n),
      new rx.AsyncSubject(),
    ];
    return subjects.map(use).map((subject) => {
      const early = record(subject.pipe(rx.scan((sum, value) => sum + value, 0)));
      for (let value = 0; value < n + 2; value++) subject.next(value);
      const late = record(subject);
      if (n % 2) subject.error(n);
      else subject.complete();
      const last = record(subject);
      if (n > 2) subject.unsubscribe();
      return [early, late, last, subject.closed, Object.keys(subject)];
    });
  },
  operators(n, use) {
    const source = use(
      new rx.Observable((subscriber) => {
        for (let value = 0; value < n * 5; value++) subscriber.next(value);
        subscriber.complete();
      }),
    );
    const grouped = source.pipe(
      rx.groupBy((value) => value % n),
      rx.mergeMap((group) => group.pipe(rx.toArray())),
    );
    const windows = source.pipe(rx.windowCount(n + 1), rx.concatMap(rx.count()), rx.shareReplay(2));
    return [grouped, windows, windows, rx.zip(source, source.pipe(rx.skip(n), rx.materialize()))].map(
      (stream) => record(stream),
    );
  },
  teardown(n, use) {
    const log = [];
    const parent = use(n % 2 ? new rx.Subscription(() => log.push('parent')) : new rx.Subscription());
    for (let child = 0; child < n; child++) parent.add(use(new rx.Subscription(() => log.push(child))));
    log.push(parent.closed);
    parent.unsubscribe();
    const notification = use(n % 2 ? new rx.Notification('N', n) : new rx.Notification('E', undefined, n));
    return record(notification.toObservable(), log);
  },
  time(n, use) {
    const scheduler = use(new rx.VirtualTimeScheduler(undefined, 200 * n));
    const ticks = rx
      .interval(10 * n, scheduler)
      .pipe(rx.take(12), rx.delay(5, scheduler), rx.bufferTime(35, scheduler));
    const log = record(ticks.pipe(rx.timestamp(scheduler)));
    scheduler.flush();
    return [log, scheduler.frame, scheduler.index];
  },
  marbles(n, use) {
    const frames = [];
    use(new TestScheduler((actual) => frames.push(actual))).run(({ cold, hot, expectObservable }) => {
      const inner = cold(`${'-'.repeat(n)}x-y|`);
      expectObservable(
        hot('-a--b-----c-|').pipe(
          rx.switchMap(() => inner),
          rx.debounceTime(n),
        ),
      ).toBe('|');
    });
    return frames;
  },
});
