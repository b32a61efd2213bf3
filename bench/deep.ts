// Deep pictures beside Fraktaler 3.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type PlaceName, PLACES } from '../src/files/locations/places.js';
import type { Scene } from '../src/scene/scene.js';
import { framingOf } from '../src/scene/view.js';
import { type Command, medianTimes, ms, ours, type Row, scratch, times } from './measure.js';

interface View {
  place: PlaceName;
  zoom: string;
  iter: number;
  /** Times 640 × 360. */
  scale?: number;
}

const VIEWS: View[] = [
  { place: 'orchard', zoom: '1e14', iter: 5000 },
  { place: 'orchard', zoom: '9e49', iter: 20_000 },
  { place: 'speck', zoom: '5e128', iter: 100_000 },
  { place: 'speck', zoom: '5e128', iter: 100_000, scale: 3 },
  { place: 'urchin', zoom: '1.2e222', iter: 30_000 },
  { place: 'abyss', zoom: '1e1000', iter: 5000 },
  { place: 'rigging', zoom: '1e39', iter: 5000 },
  { place: 'rigging', zoom: '1e39', iter: 5000, scale: 2 },
  { place: 'whirlpool', zoom: '1e39', iter: 20_000 },
];

function inFraktaler(executable: string, { place, zoom, iter, scale = 1 }: View): Command {
  const scene: Scene = PLACES[place].scene;
  const { re, im } = framingOf(scene).center;
  const isShip = scene.fractal === 'burning-ship';
  const formula = `[[formula]]\nabs_x = ${isShip}\nabs_y = ${isShip}\npower = ${scene.power ?? 2}\n`;
  const limits = [
    'iterations',
    'maximum_reference_iterations',
    'maximum_perturb_iterations',
    'maximum_bla_steps',
  ];
  const settings = {
    'location.real': re,
    'location.imag': im,
    'location.zoom': zoom,
    'image.width': 640 * scale,
    'image.height': 360 * scale,
    'image.subframes': 1,
    'render.filename': join(scratch, 'peer'),
    ...Object.fromEntries(limits.map((key) => [`bailout.${key}`, iter])),
  };
  const file = join(scratch, 'view.f3.toml');
  writeFileSync(
    file,
    Object.entries(settings)
      .map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`)
      .join('') + formula,
  );
  return [executable, '-b', '-q', '-P', file];
}

export function deepPictures(fraktaler: string | undefined): Row[] {
  const rows = VIEWS.map((view) => {
    const flags = `${view.place} --zoom ${view.zoom} --iter ${view.iter}${view.scale ? ` --scale ${view.scale}` : ''}`;
    const command = ours(`${flags} --size 640x360 --samples 1 --out`, join(scratch, 'deep.png'));
    const [own, peer] = medianTimes([command, ...(fraktaler ? [inFraktaler(fraktaler, view)] : [])], 3);
    return [`\`${flags}\``, ms(own), ms(peer), times(own, peer)];
  });
  return [['View', 'Time', 'Fraktaler 3', 'Ratio'], ...rows];
}
