import type { NewError } from '../../project/check/compile-check';
import { anchorOf, constructorOf } from '../../syntax/classes';
import type { Note } from '../../syntax/model';
import { refuse } from '../../syntax/notes';
import type { ts } from '../../syntax/typescript';
import type { Options } from '../model';
import { holdingFieldOf, isClassUser } from './class-facts';
import { defaultWiringObstacles } from './default-wiring';
import { firstReason, obstacleNote, type Reason } from './reasons';
import { injectedBaseOf } from './receivers';
import { callsNeedingInstance, isEntryPoint, looseCallObstacles, rootWiringObstacles } from './root-callers';
import type { Survey } from './survey';
import { isInjected, userNameOf, type User } from './users';
import { constructorObstacles } from './write-class';

export interface Decision {
  /** Those that receive the instance. */
  users: User[];
  /** Why the others do not, by their nodes. */
  left: Map<ts.Node, Note>;
}

/** Which users receive the instance: those that were asked for and those that must pass it on, less those that cannot. */
export class Selection {
  private readonly wanted: User[];
  private readonly isRoot: boolean;
  private readonly left = new Map<ts.Node, Note>();
  private readonly admitted = new Map<ts.Node, User>();

  constructor(
    private readonly survey: Survey,
    { into, wiring }: Options,
  ) {
    this.isRoot = wiring === 'root';
    const named = into ? usersNamed(survey, into) : survey.users;
    survey.graph.index.prefetch(named.map(({ node }) => node));
    this.wanted = named.filter((user) =>
      this.isRoot ? !isEntryPoint(survey, user.node) : !isInjected(user),
    );
  }

  /** Leaving one out changes what the others have to do, so it starts again until all that remain can receive it. */
  decide(): Decision {
    for (;;) {
      const leftBefore = this.left.size;
      const users = this.isRoot ? this.withCarriers() : this.wanted.flatMap((user) => this.admit(user) ?? []);
      const byNode = new Map(users.map((user) => [user.node as ts.Node, user]));
      for (const user of users) {
        const reason = firstReason(this.obstaclesAmong(user, byNode));
        if (reason) this.left.set(user.node, obstacleNote(this.survey.shared, user, reason));
      }
      if (this.left.size === leftBefore) return { users, left: this.left };
    }
  }

  /** Leaves a user out for a compile error. */
  exclude(user: User, { place, message }: NewError): void {
    const why = `${user.name} cannot receive ${this.survey.shared.name}: this would no longer compile. ${message}`;
    this.left.set(user.node, { code: 'cannot-receive', message: why, place });
  }

  /** The wanted users and, level by level, their callers, as far as an entry point or one that cannot pass it on. */
  private withCarriers(): User[] {
    const { survey } = this;
    const found = new Map(this.wanted.map((user) => [user.node, user]));
    for (let level = this.wanted; level.length > 0;) {
      const calls = level.flatMap((user) => (this.admit(user) ? callsNeedingInstance(survey, user) : []));
      survey.graph.index.prefetch(calls.flatMap((call) => survey.userAt(call) ?? []));
      level = [];
      for (const call of calls) {
        const node = survey.userAt(call);
        if (!node || isEntryPoint(survey, node)) continue;
        const known = found.get(node) ?? survey.users.find((user) => user.node === node);
        const carrier = known ?? { node, name: userNameOf(node), reads: [], calls: [] };
        const grown = { ...carrier, calls: [...new Set([...carrier.calls, call])] };
        if (!found.has(node)) level.push(grown);
        found.set(node, grown);
      }
    }
    return [...found.values()].flatMap((user) => this.admit(user) ?? []);
  }

  /** The user as it can receive the instance, whoever else does. */
  private admit(user: User): User | undefined {
    const { survey, isRoot } = this;
    if (this.left.has(user.node)) return undefined;
    const known = this.admitted.get(user.node);
    if (known?.calls.length === user.calls.length) return { ...user, isLate: known.isLate };

    const wiring = firstReason(isRoot ? rootWiringObstacles(survey, user) : []);
    const obstacle = survey.obstacleTo(user) ?? (wiring && obstacleNote(survey.shared, user, wiring));
    const hazard = obstacle ? undefined : survey.hazardTo(user);
    const late = { ...user, isLate: true };
    const canWait = hazard && !isRoot && isClassUser(user) && !survey.obstacleTo(late);
    const reason = obstacle ?? (canWait ? undefined : hazard);
    if (reason) this.left.set(user.node, reason);
    else this.admitted.set(user.node, canWait ? late : user);
    return reason ? undefined : this.admitted.get(user.node);
  }

  /** These depend on who else receives the instance. */
  private *obstaclesAmong(user: User, others: Map<ts.Node, User>): Iterable<Reason> {
    const { survey } = this;
    if (this.isRoot) yield* looseCallObstacles(survey, user, (node) => others.has(node));
    if (isClassUser(user)) {
      const base = injectedBaseOf(survey.graph.index, user.node, others);
      const held = base && isClassUser(base) ? holdingFieldOf(base) : undefined;
      yield [
        held?.name.startsWith('#') ? held.definition : undefined,
        'its base class keeps the instance in this field, which no subclass can read',
      ];
      yield [
        base && !!user.isLate !== !!base.isLate ? anchorOf(user.node) : undefined,
        'it and its base class have to ask for the instance at different times',
      ];
      if (base && !constructorOf(user.node)) return;
      if (!base) yield* constructorObstacles(survey, user);
    }
    if (!this.isRoot) yield* defaultWiringObstacles(survey, user);
  }
}

/** A class's name stands for its static methods too, unless the class is a user itself. */
function usersNamed({ shared, users }: Survey, names: string[]): User[] {
  const named = names.flatMap((name) => {
    const exact = users.filter((user) => user.name === name);
    const matches = exact.length > 0 ? exact : users.filter((user) => user.name.startsWith(`${name}.`));
    if (matches.length > 0) return matches;
    const known = [...new Set(users.map((user) => user.name))];
    const listed = known.slice(0, 10).join(', ') + (known.length > 10 ? ' and others' : '');
    const message = `No class or function named ${name} uses ${shared.name}.`;
    refuse(
      anchorOf(shared.declaration),
      'bad-option',
      listed ? `${message} Its users are ${listed}.` : message,
    );
  });
  return users.filter((user) => named.includes(user));
}
