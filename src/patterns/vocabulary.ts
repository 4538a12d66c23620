// Names never make a pattern. They settle what structure leaves open, such as a singleton or a default value.

/** Whether the name of a field or accessor says "the one instance". */
export function saysInstance(name: string): boolean {
  return /^[_#$]*(?:[ms]_?)?(?:get|the|shared|static|global|unique|only|single(?:ton)?|_)*(?:instance|singleton|inst)_*(?:promise|async)?$/i.test(
    name,
  );
}

/** The built-in classes whose objects are data: one kept in a variable is a cache. */
export function isDataClass(name: string): boolean {
  return /^(?:(?:Weak)?(?:Map|Set)|\w*(?:nt|oat)\d+\w*Array|(?:Shared)?Array(?:Buffer)?|DataView|Buffer|RegExp|Date|Promise|\w*Error|URL\w*|Function|Object|String|Number|Boolean|Image|Blob|AbortController)$/.test(
    name,
  );
}

/** Whether a name is that of one value among many. */
export function saysSpecialValue(name: string): boolean {
  return /^[_#]*(?:empty|none|null|nil|zero|one|identity|invalid|unknown|no_?op|origin|min|max)(?:_?(?:value|instance))?$/i.test(
    name,
  );
}

/** Whether a function is named as one that makes an object on first use: `lazy(() => new A())`. */
export function saysHolder(name: string): boolean {
  return /lazy|once|memo|singleton|holder|cached/i.test(name);
}
