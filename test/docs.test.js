import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { createProgram } from '../src/cli/program.js';
import { inProject, mixcheck } from './support/command.js';

const FENCE = '```';

const read = (name) => fs.readFileSync(inProject(name), 'utf8');

const topics = fs.readdirSync(inProject('docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', 'reference/README.md', ...topics.map((name) => `docs/${name}`)];

/** The anchor that GitHub gives to each heading. */
function anchorsOf(page) {
  const headings = read(page).match(/(?<=^#+ ).*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function leadsSomewhere(page, link) {
  const [file, anchor] = link.split('#');
  const target = file ? path.join(path.dirname(page), file) : page;
  return fs.existsSync(inProject(target)) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

it('no link within the project is dead', () => {
  const dead = pages.flatMap((page) => {
    const links = read(page).match(/(?<=\]\()(?!https?:)[^)\s]+(?=\))/g) ?? [];
    return links.filter((link) => !leadsSomewhere(page, link)).map((link) => `${page}: ${link}`);
  });
  expect(dead).toEqual([]);
});

it('the README lists every page', () => {
  expect(topics.filter((name) => !read('README.md').includes(`(docs/${name})`))).toEqual([]);
});

it('the rules are listed as they are (npm run docs writes them again)', () => {
  expect(read('docs/rules.md')).toBe(mixcheck(['rules', '--format', 'markdown']).stdout);
});

it('every command and flag is named', () => {
  const program = createProgram();
  const flags = [program, ...program.commands].flatMap(({ options }) => options.map(({ long }) => long));
  const words = [...flags, ...program.commands.map((command) => `mixcheck ${command.name()}`)];
  expect(words.filter((word) => !read('docs/cli.md').includes(word))).toEqual([]);
});

it.each([
  ['README.md', 'text', ['corpus/demo']],
  ['docs/cli.md', 'console', ['explain', 'corpus/demo', 'Furnace.burnTime']],
])('%s shows what the command prints', (page, language, args) => {
  const [sample] = read(page).split(`${FENCE}${language}\n`)[1].split(FENCE);
  const printed = mixcheck(args, { cwd: inProject('') }).stdout.split('\n');
  const lines = sample.split('\n').filter((line) => !line.startsWith('$ '));
  expect(lines.filter((line) => !printed.includes(line))).toEqual([]);
});
