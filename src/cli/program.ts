import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { CHOICES } from '../gate/choices.js';
import { SHOW } from '../report/findings.js';
import { FORMAT_NAMES } from '../report/formats/index.js';
import { addPackFlags, choice, repeatable, typedFlags, wholeNumber } from './flags.js';

// Only the flags are declared here. Each command's code is loaded when it runs.

const EXAMPLES = `
Examples:
  mixcheck my-pack/                           check a folder or .mrpack
  mixcheck my-pack/ --crash crash.txt         find what caused a crash
  mixcheck my-pack/ --output report.html      write a report to browse
  mixcheck my-mod.jar --against my-pack/      see how one mod fares in a pack
  mixcheck explain my-pack/ Furnace.burnTime  see who touches a method
  mixcheck diff old/ new/                     see what an update changes

Exit codes:
  0  no finding at or above --fail-on
  1  at least one such finding
  2  the check could not be made`;

const PACK = 'a game or server folder, a launcher instance, a mods folder, a pack file, or jars';

const failOn = (what: string) =>
  choice('--fail-on <severity>', `which ${what} make the exit code 1; by default error`, CHOICES.failOn);
const show = () => choice('--show <level>', 'what to print in full; by default errors', SHOW);

const addOutputFlags = (command: Command, formats: readonly string[]): Command =>
  command
    .optionsGroup('The report:')
    .addOption(choice('-f, --format <format>', "by default text, or what --output's ending says", formats))
    .option('-o, --output <file>', 'write it to a file');

export function createProgram(): Command {
  const program = new Command('mixcheck')
    .description(manifest.description)
    .version(manifest.version)
    .enablePositionalOptions()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error: /, 'mixcheck: ')) })
    .helpCommand(true)
    .exitOverride()
    .addHelpText('after', EXAMPLES);
  defineCheck(program);
  defineExplain(program);
  defineDiff(program);
  defineFuzz(program);
  defineRules(program);
  return program;
}

function defineCheck(program: Command): void {
  addOutputFlags(program, FORMAT_NAMES)
    .usage('<pack> [options]')
    .argument('[pack...]', PACK)
    .addOption(repeatable('--also <file>', 'write one more report, in the format that its ending says; repeatable'))
    .addOption(show())
    .addOption(repeatable('--mod <id>', 'report only the findings that involve this mod; repeatable'))
    .option('--crash <file>', 'a crash report or log: put the finding that explains it first')
    .option('--emit <dir>', 'write the classes that the mixins changed or created')
    .optionsGroup('The gate:')
    .addOption(failOn('findings'))
    .option('--baseline <file>', 'do not fail on the findings that this file lists')
    .option('--update-baseline', "write today's errors and warnings to the baseline");
  addPackFlags(program).action(async (inputs: string[]) => {
    const { checkCommand } = await import('./commands/check.js');
    process.exitCode = await checkCommand(inputs, typedFlags(program));
  });
}

function defineExplain(program: Command): void {
  const command = program
    .command('explain')
    .description('show who touches a class or method, and in which order')
    .argument('<pack>', PACK)
    .argument('<name>', 'a class or method: Furnace, game.Furnace, Furnace.burnTime or Furnace.burnTime(int)');
  addOutputFlags(command, ['text', 'json', 'dot', 'mermaid']).option(
    '--source',
    'show the patched code beside the original, decompiled',
  );
  addPackFlags(command).action(async (pack: string, name: string) => {
    const { explainCommand } = await import('./commands/explain.js');
    await explainCommand(pack, name, typedFlags(command));
  });
}

function defineDiff(program: Command): void {
  const command = program
    .command('diff')
    .description('show what an update to a pack brings and fixes')
    .argument('<old>', 'the pack before')
    .argument('<new>', 'the pack after');
  addOutputFlags(command, ['text', 'json', 'markdown']).addOption(show()).addOption(failOn('new findings'));
  addPackFlags(command).action(async (before: string, after: string) => {
    const { diffCommand } = await import('./commands/diff.js');
    process.exitCode = await diffCommand(before, after, typedFlags(command));
  });
}

function defineFuzz(program: Command): void {
  const command = program
    .command('fuzz')
    .description('look for crashes with fewer mods or in another load order')
    .argument('<pack...>', PACK)
    .addOption(wholeNumber('--runs <count>', 'how many subsets and orders to try; by default 100', 1))
    .addOption(wholeNumber('--seed <number>', 'replay an earlier run; by default random', 0));
  addPackFlags(addOutputFlags(command, ['text', 'json'])).action(async (inputs: string[]) => {
    const { fuzzCommand } = await import('./commands/fuzz.js');
    process.exitCode = await fuzzCommand(inputs, typedFlags(command));
  });
}

function defineRules(program: Command): void {
  const command = program
    .command('rules')
    .description('list the rules, or explain one with an example and its fix')
    .argument('[id]', 'a rule, such as redirect-collision');
  addOutputFlags(command, ['text', 'json', 'markdown']).action(async (id: string | undefined) => {
    const { rulesCommand } = await import('./commands/rules.js');
    await rulesCommand(id, typedFlags(command));
  });
}
