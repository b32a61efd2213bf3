/** Glyphs from least ink to most. */
export const RAMPS: Record<string, string> = {
  classic: ' `_.,-=+:;!1?acbT02E5GB$W#@M',
  simple: ' .:-=+*#%@',
  fine: " `.',:;~!+<r?*cvzJoSXh6U9KOD8&N@",
  dots: ' .·•oO@',
  shades: ' ░▒▓█',
  digits: '0123456789',
};

/** The glyphs of a ramp given by name or as characters. */
export function glyphsOf(ramp = 'classic'): string[] {
  return [...(Object.hasOwn(RAMPS, ramp) ? RAMPS[ramp] : ramp)];
}
