// Bundles the command, the library and the HTML report's page into dist/. Libraries are bundled in, which makes
// start-up quick and leaves npm nothing else to install. --types adds the type declarations.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './folders.js';

process.chdir(ROOT);
const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));
const shared = { bundle: true, metafile: true, logLevel: 'warning', legalComments: 'none' };

const buildProgram = () =>
  build({
    ...shared,
    entryPoints: {
      main: 'src/cli/main.ts',
      index: 'src/index.ts',
      vitest: 'src/testing/matchers.ts',
      worker: 'src/check/patching/worker.ts',
    },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    minifySyntax: true,
    // java-class-tools loads it for entry points that are not used here, and it prints a warning when loaded.
    alias: { bytebuffer: 'node:buffer' },
    mainFields: ['module', 'main'],
    // For the bundled CommonJS libraries.
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
  });

async function buildExecutable() {
  const help = execFileSync(process.execPath, ['dist/main.js', '--help'], { encoding: 'utf8' });
  await build({ entryPoints: ['src/cli/start.ts'], outfile: 'dist/cli.js', define: { HELP: JSON.stringify(help) } });
  fs.chmodSync('dist/cli.js', 0o755);
}

const buildPage = () =>
  build({
    ...shared,
    entryPoints: ['src/report/html/page/main.ts', 'src/report/html/page/style.css'],
    outdir: 'dist/page',
    minify: true,
  });

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

function writeLicences(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = readJson(path.join(folder, 'package.json'));
    const files = fs.readdirSync(folder).filter((entry) => /^(licen[cs]e|notice)/i.test(entry));
    const texts = files.map((file) => fs.readFileSync(path.join(folder, file), 'utf8').trim());
    return `${[`${name} ${version} (${license})`, ...texts].join('\n\n')}\n`;
  });
  fs.writeFileSync('dist/THIRD-PARTY-LICENSES.txt', notices.join(`\n${'-'.repeat(80)}\n\n`));
}

/** Declares the public entry points and only the files that their types reach. */
async function writeTypes(entryPoints) {
  const { default: ts } = await import('typescript');
  const { options } = ts.convertCompilerOptionsFromJson(readJson('tsconfig.json').compilerOptions, '.');
  const emitting = { noEmit: false, noCheck: true, incremental: false, declaration: true, emitDeclarationOnly: true };
  const program = ts.createProgram(entryPoints, { ...options, ...emitting });
  const files = new Set(entryPoints.map(path.normalize));
  for (const file of files) {
    program.emit(program.getSourceFile(file), (_, text) => {
      const output = path.join('dist/types', path.relative('src', file)).replace(/\.ts$/, '.d.ts');
      fs.mkdirSync(path.dirname(output), { recursive: true });
      fs.writeFileSync(output, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) files.add(path.join(path.dirname(file), fileName.replace(/\.js$/, '.ts')));
      }
    });
  }
}

fs.rmSync('dist', { recursive: true, force: true });
writeLicences(await Promise.all([buildProgram(), buildPage()]));
await buildExecutable();
if (process.argv.includes('--types')) await writeTypes(['src/index.ts', 'src/testing/matchers.ts']);
