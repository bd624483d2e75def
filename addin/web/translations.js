// The server fills this with the page's texts from the translators' files under locales/.

/** By language, and then by the English text. @type {Record<string, Record<string, string>>} */
export const TRANSLATIONS = { en: {} };
