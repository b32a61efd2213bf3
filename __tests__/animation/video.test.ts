import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { ENV, isPosix, newFolder, run, start, until, words } from '../support/command.js';
import { farthest, pack, pixels } from '../support/pictures.js';
import { describeWith, pathOf } from '../support/programs.js';

const FILM = 'animate star --size 96x54 --duration 1';

function probe(file) {
  const { stdout } = spawnSync('ffprobe', [
    '-v',
    'error',
    '-count_frames',
    '-show_streams',
    '-of',
    'json',
    file,
  ]);
  return JSON.parse(stdout).streams[0];
}

describeWith('ffmpeg')('with ffmpeg', () => {
  test.each(['mp4', 'webm'])(
    'a .%s has even sides, every frame and the colours of the picture',
    async (type) => {
      const file = `${newFolder()}/a.${type}`;
      expect(run(`animate star --size 97x55 --duration 2 --fps 12 --out ${file}`)).toMatchObject({
        status: 0,
        stderr: expect.stringContaining('96x54'),
      });
      expect(probe(file)).toMatchObject({
        width: 96,
        height: 54,
        pix_fmt: 'yuv420p',
        nb_read_frames: '24',
        r_frame_rate: '12/1',
      });
      const shown = spawnSync('ffmpeg', [
        '-i',
        file,
        ...'-frames:v 1 -f rawvideo -pix_fmt rgb24 -'.split(' '),
      ]).stdout;
      const want = await pixels({ zoom: 1.6, width: 96, height: 54 });
      const errors = pack(shown, 3).map((color, k) => farthest(color, want[k]));
      expect(errors.sort((a, b) => a - b)[errors.length >> 1]).toBeLessThan(10);
    },
  );

  test.each(['mp4', 'webm'])('a .%s holds the numbers of BT.709, and says so', (type) => {
    const file = `${newFolder()}/a.${type}`;
    run(`animate --center 9,9 --zoom 8 --palette lime,lime --size 32x32 --frames 2 --out ${file}`);
    expect(probe(file)).toMatchObject({
      color_space: 'bt709',
      color_primaries: 'bt709',
      color_transfer: 'iec61966-2-1',
      color_range: 'tv',
    });
    const planes = spawnSync('ffmpeg', ['-i', file, '-f', 'rawvideo', '-']).stdout;
    // Green weighs 0.7152 in luma, where BT.601 has 0.587. Luma runs from 16 to 235.
    expect(Math.abs(planes[32 * 32 * 1.5] - (16 + 219 * 0.7152))).toBeLessThan(3);
  });

  /** Runs the film with a script before the real ffmpeg, which is found by a relative PATH. */
  function filmAfter(script) {
    const cwd = newFolder();
    fs.mkdirSync(`${cwd}/tools`);
    fs.writeFileSync(`${cwd}/tools/ffmpeg`, `#!/bin/sh\n${script}\nexec ${pathOf('ffmpeg')} "$@"`, {
      mode: 0o755,
    });
    return { ...run(`${FILM} --out a.mp4`, { cwd, env: { PATH: 'tools' } }), file: `${cwd}/a.mp4` };
  }

  (isPosix ? test : test.skip).each([
    ['warns at every start', 'echo "libx.so: no version information available" >&2', 'h264'],
    ['lists encoders that will not open', 'case "$*" in *264*) exit 1;; esac', 'mpeg4'],
  ])('an ffmpeg that %s still makes the video', (_name, script, codec) => {
    const { status, file } = filmAfter(script);
    expect([status, probe(file)]).toMatchObject([0, { codec_name: codec, nb_read_frames: '30' }]);
  });

  test.each(['-y.mp4', 'http:x.mp4', '50% $(a).webm'])('%s stays the name of a file', (name) => {
    const cwd = newFolder();
    expect(run([...words(FILM), `--out=${name}`], { cwd }).status).toBe(0);
    expect([fs.readdirSync(cwd), probe(`${cwd}/${name}`).nb_read_frames]).toEqual([[name], '30']);
  });
});

test('without ffmpeg, a video is refused before any work', () => {
  const cwd = newFolder();
  expect(run('animate abyss --out a.mp4', { cwd, env: { PATH: cwd } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs ffmpeg'),
  });
  expect(fs.readdirSync(cwd)).toEqual([]);
});

(isPosix ? describe : describe.skip)('with a stand-in for ffmpeg', () => {
  function folderWith(script) {
    const [cwd, tools, TMPDIR] = [newFolder(), newFolder(), newFolder()];
    fs.writeFileSync(
      `${tools}/ffmpeg`,
      `#!/bin/sh\n[ "$2" = -encoders ] && exec echo " V libx264 H.264"\necho $$ >${tools}/pid\nfor draft; do :; done\n${script}`,
      { mode: 0o755 },
    );
    fs.writeFileSync(`${cwd}/a.mp4`, 'old');
    const isUntouched = () =>
      [fs.readdirSync(cwd), fs.readdirSync(TMPDIR), fs.readFileSync(`${cwd}/a.mp4`)].join() === 'a.mp4,,old';
    return {
      options: { cwd, env: { ...ENV, TMPDIR, PATH: `${tools}:${ENV.PATH}` } },
      isUntouched,
      pidFile: `${tools}/pid`,
    };
  }

  test.each([
    ['at once', 'echo "no room" >&2; exit 1', 'no room'],
    ['at the end', 'cat >"${draft#file:}"; echo "no room" >&2; exit 1', 'no room'],
    ['by a signal', 'kill -9 $$', 'SIGKILL'],
    [
      'but ends with 0',
      'cat >"${draft#file:}"; echo "Error writing trailer: No space left" >&2',
      'No space left; free some .*',
    ],
    [
      'without a word, leaving too few frames',
      '[ "$1" = -nostdin ] && exec echo "0, 0"; cat >"${draft#file:}"',
      'set TMPDIR',
    ],
    ['in a sandbox', 'echo "$draft: No such file or directory" >&2; exit 1', 'sandbox; set TMPDIR to .*'],
  ])('when it fails %s, the reason is shown and the old file is whole', (_name, script, reason) => {
    const { options, isUntouched } = folderWith(script);
    expect(run(`${FILM} --out a.mp4`, options)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(`ffmpeg (failed|left|cannot).*${reason}\n$`),
    });
    expect(isUntouched()).toBe(true);
  });

  test.each([
    ['SIGINT', 130],
    ['SIGQUIT', 131],
  ])('%s ends it, even when it is stuck', async (signal, status) => {
    const { options, isUntouched, pidFile } = folderWith('exec sleep 100');
    const { child, ended } = start('animate star --out a.mp4', options);
    await until(() => fs.existsSync(pidFile) && fs.statSync(pidFile).size > 0);
    child.kill(signal);
    expect([(await ended).status, isUntouched()]).toEqual([status, true]);
    const state = () =>
      spawnSync('ps', ['-o', 'stat=', '-p', fs.readFileSync(pidFile, 'utf8').trim()]).stdout?.toString() ??
      '';
    await until(() => /^(Z|$)/.test(state().trim()));
  });
});
