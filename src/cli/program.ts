import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { FORMAT_NAMES, SHOW } from '../report/formats.js';
import { addPackFlags, choice, repeatable, typedFlags } from './flags.js';

// Only the flags are declared here. Each command's code is loaded when it runs, which keeps `--help` quick.

const EXAMPLES = `
Examples:
  mixcheck my-pack/                           check a game folder, instance or .mrpack
  mixcheck my-pack/ --crash crash.txt         find what caused a crash
  mixcheck my-pack/ --output report.html      write a report to browse or share
  mixcheck my-mod.jar --against my-pack/      see how one mod fares in a pack

Exit codes:
  0  no finding at or above --fail-on
  1  at least one such finding
  2  the check could not be made`;

const FAIL_ON = ['error', 'warning', 'never'];

export function createProgram(): Command {
  const program = new Command('mixcheck')
    .description(manifest.description)
    .version(manifest.version)
    .enablePositionalOptions()
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error: /, 'mixcheck: ')) })
    .exitOverride()
    .addHelpText('after', EXAMPLES);
  defineCheck(program);
  return program;
}

function defineCheck(program: Command): void {
  addPackFlags(program)
    .usage('<pack> [options]')
    .argument('[pack...]', 'a game or server folder, a launcher instance, a mods folder, a pack file, or jars')
    .optionsGroup('The report:')
    .addOption(choice('-f, --format <format>', "text, or what --output's ending says", FORMAT_NAMES))
    .option('-o, --output <file>', 'write the report to a file')
    .addOption(repeatable('--also <file>', 'write one more report, in the format that its ending says; repeatable'))
    .addOption(choice('--show <level>', 'what to print in full; by default errors', SHOW))
    .addOption(repeatable('--mod <id>', 'report only the findings that involve this mod; repeatable'))
    .option('--crash <file>', 'a crash report or log: put the finding that explains it first')
    .option('--emit <dir>', 'write the classes that the mixins changed or created')
    .optionsGroup('The gate:')
    .addOption(choice('--fail-on <severity>', 'what makes the exit code 1; by default error', FAIL_ON))
    .option('--baseline <file>', 'do not fail on the findings that this file lists')
    .option('--update-baseline', "write today's errors and warnings to the baseline")
    .action(async (inputs: string[]) => {
      const { checkCommand } = await import('./check-command.js');
      process.exitCode = await checkCommand(inputs, typedFlags(program));
    });
}
