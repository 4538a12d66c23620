/** Best first. */
const IDENTITIES = [
  /^_?(?:id|uuid|key|name|slug|url|uri|path|filename|dsn)$/i,
  /(?:[a-z\d](?:Id|ID|Key|Name|Url|URL|Uri|URI|Path)|_(?:id|key|name|url|uri|path)|[cC]onnectionString)$/,
  /^_?(?:host|hostname|address|endpoint|namespace|channel|topic|locale|language|region|tenant|category|label|tag)$/i,
];

/** Of parameters and property paths, those that look as if they tell one instance from another. */
export function likelyIdentity(candidates: string[]): string[] {
  const lastName = (path: string) => path.slice(path.lastIndexOf('.') + 1);
  const [found] = IDENTITIES.flatMap((words) => candidates.filter((path) => words.test(lastName(path))));
  if (found === undefined) return [];
  // A host is only half of an address.
  const port = found.replace(/\b(?:host|hostname|address)$/, 'port');
  return candidates.filter((path) => path === found || path === port);
}
