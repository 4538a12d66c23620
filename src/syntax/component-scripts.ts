import type { Span } from './model';

export interface ComponentScripts {
  /** The component with everything but its scripts blanked, so that offsets carry over. */
  text: string;
  extension: '.ts' | '.tsx' | '.js' | '.jsx';
  spans: Span[];
}

const COMMENT_OR_SCRIPT = /<!--[^]*?-->|(<script\b(?:"[^"]*"|'[^']*'|[^'">])*(?<!\/)>)([^]*?)<\/script\s*>/gi;

/** The script blocks of a .vue or .svelte file. */
export function componentScripts(component: string): ComponentScripts {
  const scripts: ComponentScripts = { text: '', extension: '.js', spans: [] };
  for (const { 1: tag, 2: body = '', index } of component.matchAll(COMMENT_OR_SCRIPT)) {
    if (!tag || /\btype\s*=\s*["'][^"']*json/.test(tag)) continue;
    const start = index + tag.length;
    scripts.text += blank(component.slice(scripts.text.length, start)) + body;
    scripts.spans.push({ start, end: start + body.length });
    const language = /\blang\s*=\s*["']?(tsx|jsx|ts|typescript)\b/.exec(tag)?.[1];
    if (language) scripts.extension = language === 'tsx' ? '.tsx' : language === 'jsx' ? '.jsx' : '.ts';
  }
  scripts.text += blank(component.slice(scripts.text.length));
  return scripts;
}

function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}
