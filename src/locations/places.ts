import type { Scene } from '../scene/scene.js';

export interface Place {
  summary: string;
  scene: Scene;
}

function place(summary: string, re: string, im: string, zoom: string, more?: Scene): Place {
  return { summary, scene: { center: { re, im }, zoom, ...more } };
}

export const PLACES: Record<string, Place> = {
  home: { summary: 'the whole set', scene: {} },
  seahorse: place('a seahorse, in the valley between the two main bodies', '-0.7463', '0.1102', '300'),
  elephant: place('trunks, in the valley at the cusp', '0.2855', '0.0115', '250'),
  'triple-spiral': place('the valley beside the top bulb', '-0.0886', '0.6545', '600'),
  scepter: place('the valley behind the period-2 bulb', '-1.2565', '0.0405', '150'),
  spiral: place('a double spiral with no interior in sight', '-0.743643887', '0.131825904', '60000'),
  minibrot: place('the largest copy of the set, on the needle', '-1.7640', '0', '80'),
  island: place('a copy of the set among the northern branches', '-0.1592', '1.0340', '130'),
  dendrite: place('lightning around c = i', '0', '1', '30'),
  star: place('five arms meet', '-0.5622026215', '0.6428171490', '150'),
  feigenbaum: place('where the period doublings end', '-1.4011551890', '0', '400'),
  sunburst: place('a small copy, in its rays', '-1.7499576838', '0', '30000'),
  rabbit: { summary: "Douady's rabbit, a Julia set", scene: { julia: { re: '-0.122561', im: '0.744862' } } },
  dragon: { summary: 'a Julia set of spirals', scene: { julia: { re: '-0.8', im: '0.156' } } },
  armada: place("a small ship in the Burning Ship's wake", '-1.76', '-0.03', '40', {
    fractal: 'burning-ship',
  }),
};

export function placeNamed(name: string): Place | undefined {
  const key = name.toLowerCase();
  return Object.hasOwn(PLACES, key) ? PLACES[key] : undefined;
}
