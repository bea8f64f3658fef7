import { spawn } from 'node:child_process';
import readline from 'node:readline';
import { REFERENCE } from '../../scripts/corpus/reference.js';

/** One JVM that compiles packs, starts them under the real Mixin, and runs emitted classes without it. */
export class Oracle {
  #process = spawn('bash', [REFERENCE, 'serve'], { stdio: ['pipe', 'pipe', 'inherit'] });
  #answers = readline.createInterface({ input: this.#process.stdout })[Symbol.asyncIterator]();

  async #ask(request) {
    this.#process.stdin.write(`${JSON.stringify(request)}\n`);
    const { value, done } = await this.#answers.next();
    if (done) throw new Error('The reference ended without an answer.');
    return JSON.parse(value);
  }

  /** Takes `{ source, folder }`s. Gives javac's `errors`, or `results` with each pack's `outcome` and `mainClass`. */
  start(packs) {
    return this.#ask({ start: packs });
  }

  /** Takes `{ classPath, mainClass }`s. Gives each one's `output` and `failure`. */
  async run(runs) {
    return (await this.#ask({ run: runs })).results;
  }

  close() {
    this.#process.stdin.end();
    return new Promise((resolve) => this.#process.once('close', resolve));
  }
}
