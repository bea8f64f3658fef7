import type { Analysis } from '../../check/types.js';
import type { Show } from '../findings.js';
import type { Terminal } from '../terminal/terminal.js';

interface RenderOptions {
  terminal: Terminal;
  show: Show;
  /** The pack's folder as a repository names it, to put before the pack's files: empty, or ending in `/`. */
  packPath: string;
}

export type Renderer = (result: Pick<Analysis, 'report' | 'names' | 'graphs'>, options: RenderOptions) => string;

/** Each format with its file endings. A renderer is loaded only when it is asked for. */
export const FORMATS = {
  text: { endings: ['.txt'], load: async () => (await import('../terminal/report.js')).renderText },
  json: { endings: ['.json'], load: async () => (await import('./json.js')).renderJson },
  sarif: { endings: ['.sarif', '.sarif.json'], load: async () => (await import('./sarif.js')).renderSarif },
  markdown: { endings: ['.md'], load: async () => (await import('./markdown.js')).renderMarkdown },
  html: { endings: ['.html', '.htm'], load: async () => (await import('../html/report.js')).renderHtml },
  junit: { endings: ['.xml'], load: async () => (await import('./junit.js')).renderJunit },
  github: { endings: [], load: async () => (await import('./github.js')).renderGithub },
} satisfies Record<string, { endings: string[]; load(): Promise<Renderer> }>;

export type Format = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as Format[];

export const formatOfFile = (file: string): Format | undefined =>
  // From the end, so that `.sarif.json` is met before `.json`.
  FORMAT_NAMES.findLast((format) => FORMATS[format].endings.some((ending) => file.toLowerCase().endsWith(ending)));
