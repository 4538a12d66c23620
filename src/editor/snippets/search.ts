import { adviceOf, type Snippet } from './catalog';

/** The snippets that have the most of the query's words, in any order. The best is first, and the plainest of equals. */
export function search(snippets: Snippet[], query: string): Snippet[] {
  const wanted = wordsOf(query);
  if (wanted.length === 0) return snippets;
  const scored = snippets.map((snippet) => {
    const weights = wanted.map((word) => weightOf(word, snippet));
    return {
      snippet,
      found: weights.filter(Boolean).length,
      score: snippet.prefix === query.trim() ? Number.MAX_VALUE : weights.reduce((a, b) => a + b),
    };
  });
  const most = Math.max(1, ...scored.map(({ found }) => found));
  return scored
    .filter(({ found }) => found === most)
    .sort((a, b) => b.score - a.score)
    .map(({ snippet }) => snippet);
}

/** A word counts for most in the prefix, and for least in the keywords. */
function weightOf(word: string, snippet: Snippet): number {
  // Without the endings that a query and a description seldom agree on.
  const stem = word.replace(/(?<=.{3})(?:ing|ed|s)$/, '');
  const fields = [snippet.keywords, adviceOf(snippet).use, snippet.name, snippet.prefix];
  return 1 + fields.findLastIndex((field) => wordsOf(field).some((known) => known.startsWith(stem)));
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}
