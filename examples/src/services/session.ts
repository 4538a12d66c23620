/** Who is signed in. Meant to be the only one, but anybody can make or swap in another. */
export class Session {
  static current: Session | undefined;

  customer = 'guest@shop.example';

  static get(): Session {
    if (!Session.current) Session.current = new Session();
    return Session.current;
  }
}
