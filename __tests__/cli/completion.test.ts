import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from '@jest/globals';
import { BIN, ENV, newFolder } from '../support/command.js';
import { describeWith } from '../support/programs.js';

function inShell(shell, script) {
  const [cwd, tools] = [newFolder(), newFolder()];
  fs.writeFileSync(`${tools}/mandel-ascii`, `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`, {
    mode: 0o755,
  });
  fs.writeFileSync(`${cwd}/sea view.kfr`, '');
  const env = { ...ENV, HOME: tools, PATH: `${tools}:${ENV.PATH}` };
  const { stdout, stderr } = spawnSync(shell, ['-c', script], { cwd, env, encoding: 'utf8' });
  return (stdout + stderr).trim().split('\n').sort();
}

const CASES = [
  ['sea', ['sea view.kfr', 'seahorse']],
  ['--pal', ['--palette']],
  ['star --display sh', ['shape']],
];

describeWith('fish')('fish', () => {
  test.each(CASES)('completes %s', (line, words) => {
    expect(
      inShell('fish', `mandel-ascii completion fish | source; complete -C "mandel-ascii ${line}"`),
    ).toEqual(words);
  });
});

describeWith('bash')('bash', () => {
  test.each(CASES)('completes %s', (line, words) => {
    const typed = `COMP_WORDS=(mandel-ascii ${line}); COMP_CWORD=${line.split(' ').length}`;
    const call = `_mandel_ascii mandel-ascii ${line.split(' ').at(-1)}; printf '%s\\n' "\${COMPREPLY[@]}"`;
    expect(
      inShell(
        'bash',
        `enable -n mapfile 2>/dev/null; eval "$(mandel-ascii completion bash)"; ${typed}; ${call}`,
      ),
    ).toEqual(words);
  });
});

describeWith('zsh')('zsh', () => {
  test('needs no compinit before it', () => {
    expect(inShell('zsh', 'eval "$(mandel-ascii completion zsh)"; echo $_comps[mandel-ascii]')).toEqual([
      '_mandel_ascii',
    ]);
  });
});
