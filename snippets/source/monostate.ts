// Title: monostate
// Use: Callers keep writing new, yet every object shares the same state.
// Avoid: Not when readers would expect a new object to be independent.
// Keywords: borg static
// Names: Settings, theme, light

/** Make as many as you like: they all share one state. */
export class Settings {
  private static readonly state = { theme: 'light' };

  get theme(): string {
    return Settings.state.theme;
  }

  set theme(value: string) {
    Settings.state.theme = value;
  }
}
