import { constructorOf } from '../../source/classes';
import type { Edit } from '../../source/edits';
import type { Note } from '../../source/model';
import { noteAt } from '../../source/notes';
import { ts } from '../../source/typescript';
import { combine, refuse, type Draft } from '../draft';
import type { Options } from '../model';
import { gateOf, install } from '../shared/accessor';
import { callInstead } from '../shared/calls';
import { instanceFields, lineageOf, type Lineage } from '../shared/lineage';
import { claimPublicNames } from '../shared/member-names';
import { signatureOf } from '../shared/signature';
import type { Subject } from '../subject';
import { clearingOf, makeConfigurable } from './clearing';
import { constructorOnlyEdits, halvesOf, splitConstructor } from './constructor';
import { moveFields } from './fields';
import { restorationOf } from './inheritance';
import { initializationOf } from './initialization';
import { buildOnce } from './keep';
import { propertiesOf, type Properties } from './properties';
import { keepAssignable } from './readonly';
import { insertReleases } from './releases';
import { staleProperties } from './stale-state';
import { filesThatMayStandIn } from './stand-ins';
import { stockOf } from './stock';
import type { Variant } from './variant';

/** `new Particle(x)` becomes `Particle.acquire(x)`, which reuses what `Particle.release(particle)` gave back. */
export function* toPool(subject: Subject, options: Options): Generator<Draft> {
  const { node, name, checker, style } = subject;
  const kept = [...new Set(options.keep)];
  const lineage = lineageOf(checker, node);
  const inherited = propertiesOf(subject, lineage.classes);
  if (inherited.lock)
    refuse(inherited.lock, 'frozen-instance', `This locks each ${name} for good, so none can be reused.`);
  const halves = halvesOf(subject);
  const restoration = restorationOf(subject, lineage, inherited);
  const properties = restoration.byReset ? ownShareOf(subject, lineage) : inherited;
  const stale = staleProperties(restoration.byReset ? [node] : lineage.classes, properties);
  const gate = gateOf(subject, signatureOf(subject));
  const calls = subject.constructions.flatMap((call) => callInstead(call, 'acquire'));
  const once = buildOnce(subject, kept);
  const configurable = makeConfigurable(subject, properties);
  const releases = insertReleases(subject, lineage.classes, kept, options.maxActive !== undefined);

  function draftOf(variant: Variant, alsoCheck: ts.Node[]): Draft {
    const fields = moveFields(subject, variant, kept, calls);
    const clearing = clearingOf(subject, variant, properties, stale, kept);
    const assignable = keepAssignable(subject, variant, halves.tail, properties);
    const initialization = initializationOf(subject, variant, gate, {
      halves,
      fields,
      clearing,
      restoration,
      calls,
    });
    const { initialize, onConstruction, before, after } = initialization;
    const stock = stockOf(subject, variant, gate, (receiver) => initialization.onReuse(receiver), options);
    const between = [...stock.methods, ...before];
    const splits = constructorOf(node) !== undefined && initialize.length > 0;
    const plumbing = {
      accessor: 'acquire',
      fields: stock.fields,
      declarations: fields.declarations,
      constructorBody: onConstruction,
    };
    const rewritten = [...fields.edits, ...initialization.edits];
    return combine(
      claimPublicNames(subject, stock.publicNames),
      { warnings: [...restoration.warnings, ...once.warnings, ...decoratorWarnings(subject)] },
      install(subject, gate, { ...plumbing, methods: splits ? after : [...between, initialize, ...after] }),
      {
        edits: splits
          ? splitConstructor(
              subject,
              halves,
              [...assignable.declarations, ...onConstruction],
              between,
              initialize.slice(0, -1),
            )
          : [],
      },
      { edits: [...rewritten, ...once.edits, ...assignable.edits, ...constructorOnlyEdits(halves)] },
      {
        edits: [...calls, ...configurable].filter(
          (edit) => !rewritten.some((outer) => swallows(outer, edit)),
        ),
        calls: subject.constructions,
        alsoCheck,
      },
      releases,
    );
  }

  const standIns = filesThatMayStandIn(subject);
  for (const explicit of standIns ? [false, true] : [])
    yield draftOf({ structural: false, explicit }, standIns!);
  for (const explicit of style.javascript ? [] : [false, true])
    yield draftOf({ structural: true, explicit }, []);
  if (style.javascript && !standIns)
    yield draftOf({ structural: false, explicit: true }, [...subject.traced.mentions.keys()]);
}

/** The properties that are the class's own affair, when its bases' are left to `reset()`. */
function ownShareOf(subject: Subject, { opaque }: Lineage): Properties {
  const own = propertiesOf(subject, [subject.node]);
  const [base] = subject.checker.getTypeAtLocation(subject.node).getBaseTypes() ?? [];
  const isKnown =
    base !== undefined &&
    !(base.flags & ts.TypeFlags.Any) &&
    !(opaque && subject.checker.getTypeAtLocation(opaque).flags & ts.TypeFlags.Any);
  const named = [...own.named].filter(([name, { declaration }]) =>
    isKnown ? !base.getProperty(name) : declaration,
  );
  return { ...own, open: false, named: new Map(named) };
}

function decoratorWarnings({ node, name }: Subject): Note[] {
  const decorators = instanceFields(node).flatMap((field) => ts.getDecorators(field) ?? []);
  return decorators
    .slice(0, 1)
    .map((decorator) =>
      noteAt(
        decorator,
        'decorated-member',
        `Reuse resets the fields of ${name}. What a decorator like this put there, or keeps elsewhere, is not renewed.`,
      ),
    );
}

/** Whether an edit lies in text that another takes away. */
function swallows(outer: Edit, inner: Edit): boolean {
  return (
    outer.file === inner.file &&
    outer.start < outer.end &&
    outer.start <= inner.start &&
    inner.end <= outer.end
  );
}
