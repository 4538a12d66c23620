import { markupFrom, rawTextEnd, type Markup } from './markup';
import type { Span } from './model';
import { ts } from './typescript';

export interface ComponentScripts {
  /** The component with everything but its scripts blanked, so that offsets carry over. */
  text: string;
  extension: '.ts' | '.tsx' | '.js' | '.jsx';
  spans: Span[];
  /** Those of its markup. */
  comments: Span[];
}

interface Script extends Span {
  language: string;
}

/** The script blocks of a .vue or .svelte file. A script inside another element is the page's, not the component's. */
export function componentScripts(path: string, component: string): ComponentScripts {
  const isVue = path.endsWith('.vue');
  let scripts: Script[] = [];
  const comments: Span[] = [];
  const open: Markup[] = [];
  const next = isVue ? vueMarkupFrom : svelteMarkupFrom;
  for (let found = next(component, 0), end; found; found = next(component, end)) {
    const { kind, name, attributes } = found;
    const language = attributes.get('lang') ?? '';
    end = found.end;
    if (kind === 'comment') comments.push(found);
    // HTML lets many elements go unclosed, so it takes the closing tag to tell that a script was inside one.
    const depth = kind === 'close' ? open.findLastIndex((tag) => tag.name === name) : -1;
    const [closed] = depth === -1 ? [] : open.splice(depth);
    if (closed) scripts = scripts.filter(({ start }) => start < closed.start);
    if (kind !== 'open') continue;

    const isOtherBlock = isVue && open.length === 0 && (name !== 'template' || !/^(?:html)?$/.test(language));
    if (isOtherBlock || /^(?:script|style|textarea)$/.test(name)) end = rawTextEnd(component, found);
    else open.push(found);
    if (name === 'script' && !attributes.get('type')?.includes('json'))
      scripts.push({ start: found.end, end, language });
  }

  let text = '';
  for (const { start, end } of scripts)
    text += blank(component.slice(text.length, start)) + component.slice(start, end);
  text += blank(component.slice(text.length));
  return { text, extension: extensionFor(scripts), spans: scripts, comments };
}

function extensionFor(scripts: Script[]): ComponentScripts['extension'] {
  const has = (...languages: string[]) => scripts.some(({ language }) => languages.includes(language));
  return has('tsx') ? '.tsx' : has('ts', 'typescript') ? '.ts' : has('jsx') ? '.jsx' : '.js';
}

function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}

/** Passes over `{{ … }}`, in which `<` is an operator or part of a string. */
function vueMarkupFrom(text: string, from: number): Markup | undefined {
  for (;;) {
    const found = markupFrom(text, from);
    const opening = text.slice(from, found?.start).indexOf('{{');
    const closing = opening === -1 ? -1 : text.indexOf('}}', from + opening);
    if (closing === -1) return found;
    from = closing;
  }
}

/** Passes over `{ … }`, which may stand in text and in a tag. */
function svelteMarkupFrom(text: string, from: number): Markup | undefined {
  for (;;) {
    const found = markupFrom(text, from);
    // The `generics` of a script may hold braces, and they are no expression.
    const isPlain = found?.kind === 'comment' || found?.name === 'script';
    const opening = text.slice(from, isPlain ? found.start : found?.end).indexOf('{');
    const end = opening === -1 ? undefined : expressionEnd(text, from + opening);
    if (end === undefined) return found;
    if (!found || from + opening < found.start) from = end;
    else text = text.slice(0, from + opening).padEnd(end, '_') + text.slice(end);
  }
}

const { SyntaxKind } = ts;
const BEFORE_OPERAND = /^(?:[(,=:?![]|=>|&&|\|\|)$/;

/** Past the brace that closes the one at an offset. */
function expressionEnd(text: string, start: number): number | undefined {
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, text, undefined, start);
  const open: ts.SyntaxKind[] = [];
  for (let previous = ''; ; previous = scanner.getTokenText()) {
    let token = scanner.scan();
    if (token === SyntaxKind.EndOfFileToken) return undefined;
    if (BEFORE_OPERAND.test(previous)) token = scanner.reScanSlashToken();
    if (token === SyntaxKind.OpenBraceToken || token === SyntaxKind.TemplateHead) open.push(token);
    if (token !== SyntaxKind.CloseBraceToken) continue;
    const isInTemplate = open.at(-1) === SyntaxKind.TemplateHead;
    if (!isInTemplate || scanner.reScanTemplateToken(false) === SyntaxKind.TemplateTail) open.pop();
    if (open.length === 0) return scanner.getTokenEnd();
  }
}
