/** One translator a language. */
export class Translator {
  /** @type {Map<string, Translator>} */
  static #byLanguage = new Map();

  /** @param {string} language */
  constructor(language) {
    this.greeting = language === 'ga' ? 'Fáilte' : 'Welcome';
  }

  /** @param {string} language */
  static for(language) {
    let translator = Translator.#byLanguage.get(language);
    if (!translator) {
      translator = new Translator(language);
      Translator.#byLanguage.set(language, translator);
    }
    return translator;
  }
}
