// Title: self-registering
// Use: A framework calls the constructor, and other code must find that object.
// Avoid: Not when your own code decides when it is made.
// Keywords: component game current
// Names: Game

export class Game {
  private static instance: Game | undefined;

  constructor() {
    if (Game.instance) throw new Error('Game already exists');
    // TODO: set up here, so that a failed start is not registered.
    Game.instance = this;
  }

  static getInstance(): Game {
    if (!Game.instance) throw new Error('Game has not been created yet');
    return Game.instance;
  }

  /** Call this when the framework destroys the object, so that it can make another. */
  dispose(): void {
    if (Game.instance === this) Game.instance = undefined;
  }
}
