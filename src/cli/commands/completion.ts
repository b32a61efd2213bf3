// Tab completion. Each shell's script asks the command for words, and offers files when it gets none.
import path from 'node:path';
import { PLACE_NAMES } from '../../files/locations/places.js';
import { keyOf } from '../../scene/values.js';
import type { Arguments } from '../input/arguments.js';
import { COMMANDS, flagNamed, FLAGS } from '../input/options.js';
import { writeOutput } from '../output/output.js';

/** Scripts that people have saved call the command with this. */
const ASK = 'mandel-ascii --get-yargs-completions';

const SCRIPTS = {
  // This runs in bash 3.2, which macOS has.
  bash: `# Add to ~/.bashrc: eval "$(mandel-ascii completion bash)"
_mandel_ascii() {
  local IFS=$'\\n'
  COMPREPLY=($(IFS=' '; ${ASK} "\${COMP_WORDS[@]:0:COMP_CWORD+1}"))
  if [ "\${#COMPREPLY[@]}" -gt 0 ] && [[ $2 != -* && \${COMP_WORDS[COMP_CWORD-1]} != [-=]* ]]; then
    COMPREPLY+=($(compgen -f -- "$2"))
  fi
}
complete -o default -o filenames -F _mandel_ascii mandel-ascii
`,
  zsh: `#compdef mandel-ascii
# Add to ~/.zshrc: eval "$(mandel-ascii completion zsh)"
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
_mandel_ascii() {
  local -a found
  found=(\${(f)"$(${ASK} "\${(@)words[1,CURRENT]}")"})
  compadd -a found
  if (( $#found == 0 )) || [[ $words[CURRENT] != -* && $words[CURRENT-1] != -* ]]; then _files; fi
}
if [[ $funcstack[1] == _mandel-ascii ]]; then _mandel_ascii; else compdef _mandel_ascii mandel-ascii; fi
`,
  fish: `# Add to config.fish: mandel-ascii completion fish | source
function __mandel_ascii
    set -l current (commandline -ct)
    ${ASK} (commandline -opc) "$current"
end
complete -c mandel-ascii -a '(__mandel_ascii)'
complete -c mandel-ascii -f -n 'string match -qr -- "^-" (commandline -opc)[-1]; and count (__mandel_ascii) >/dev/null'
`,
};

/** Prints the script for the shell that is named, or else for that of $SHELL, or else for bash. */
export function run(args: Arguments): Promise<void> {
  const usual = Object.keys(SCRIPTS).find((name) => path.basename(process.env.SHELL ?? '').includes(name));
  return writeOutput([SCRIPTS[keyOf(SCRIPTS)(args.location ?? usual ?? 'bash', 'completion')]]);
}

/** The words that may stand last in a command line. */
export function completions(words: string[]): string[] {
  // bash makes three words of `--flag=value`.
  const [previous = '', last = ''] = [
    '',
    '',
    ...words.filter((word, index) => word !== '=' || index === words.length - 1),
  ].slice(-2);
  const current = last === '=' ? '' : last;
  const flag = previous.startsWith('-') ? flagNamed(previous.replace(/^-+/, '')) : undefined;
  let choices: readonly string[] = [...Object.keys(COMMANDS), ...PLACE_NAMES];
  if (flag && !flag.isSwitch) choices = flag.parse.choices ?? flag.parse.examples ?? [];
  else if (current.startsWith('-'))
    choices = FLAGS.flatMap(({ name, isSwitch }) =>
      isSwitch ? [`--${name}`, `--no-${name}`] : [`--${name}`],
    );
  return choices.filter((choice) => choice.startsWith(current));
}
