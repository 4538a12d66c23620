// Title: decorator
// Use: A mark carries data that is read at run time, say to register the class.
// Avoid: Not when the compiler must check the mark, or nothing imports the marked class.
// Keywords: annotation metadata attribute tag
// Names: Service, Mailer

export interface ServiceOptions {
  readonly lifetime: 'singleton' | 'transient';
}

const marks = new Map<new () => object, ServiceOptions>();

/** Marks a class. Its subclasses are not marked. */
export function Service(options: ServiceOptions): (target: new () => object) => void {
  return (target) => {
    marks.set(target, options);
  };
}

/** The marked classes that have loaded so far, each with its data. */
export function getServiceClasses(): ReadonlyMap<new () => object, ServiceOptions> {
  return marks;
}

@Service({ lifetime: 'singleton' })
export class Mailer {
  // TODO: add the members.
}
