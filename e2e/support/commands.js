// Starts the commands in bin/ on a free port of loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The path of a built command. */
export const binary = (name) => join(process.env.LCDTWIN_BIN ?? join(root, 'bin'), name);

/**
 * Starts serve or bridge, and resolves once it has printed its URL. The pages come straight from
 * web/, unless LCDTWIN_WEB is set and empty, as `make test` has it: then they are the embedded ones.
 */
export async function start(name, args = []) {
  const listen = args.includes('--listen') ? [] : ['--listen', '127.0.0.1:0'];
  const env = { LCDTWIN_WEB: join(root, 'web'), ...process.env };
  const child = spawn(binary(name), [...args, ...listen], { cwd: root, env });
  let output = '';
  const url = await new Promise((resolve, reject) => {
    const collect = (text) => {
      output += text;
      const found = output.match(/(http:\/\/\S+)\s/);
      if (found) resolve(found[1]);
    };
    child.stdout.setEncoding('utf8').on('data', collect);
    child.stderr.setEncoding('utf8').on('data', collect);
    child.on('error', (error) => reject(new Error(`${error.message}. Run "make build" first.`)));
    child.on('close', (code) => reject(new Error(`${name} ended with ${code}:\n${output}`)));
  });
  return {
    url,
    stdin: child.stdin,
    output: () => output,
    async stop(signal = 'SIGINT') {
      if (child.exitCode !== null || child.signalCode !== null) return;
      child.kill(signal);
      await once(child, 'exit');
    },
  };
}
