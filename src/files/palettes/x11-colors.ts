// The colour names of X11, which GMT uses. Most are the same as in CSS.
import { color, type Rgb, toRgb } from '../../scene/colors.js';

/** The names that CSS lacks or has otherwise, and each first shade that is not the plain colour. From X.Org's rgb.txt. */
const OWN_COLORS =
  'gray:bebebe grey:bebebe navyblue:000080 lightslateblue:8470ff green:00ff00 lightgoldenrod:eedd82 ' +
  'maroon:b03060 violetred:d02090 purple:a020f0 antiquewhite1:ffefdb slateblue1:836fff ' +
  'royalblue1:4876ff steelblue1:63b8ff skyblue1:87ceff lightskyblue1:b0e2ff slategray1:c6e2ff ' +
  'lightsteelblue1:cae1ff lightblue1:bfefff paleturquoise1:bbffff cadetblue1:98f5ff turquoise1:00f5ff ' +
  'darkslategray1:97ffff darkseagreen1:c1ffc1 seagreen1:54ff9f palegreen1:9aff9a olivedrab1:c0ff3e ' +
  'darkolivegreen1:caff70 khaki1:fff68f lightgoldenrod1:ffec8b goldenrod1:ffc125 darkgoldenrod1:ffb90f ' +
  'rosybrown1:ffc1c1 indianred1:ff6a6a sienna1:ff8247 burlywood1:ffd39b wheat1:ffe7ba tan1:ffa54f ' +
  'chocolate1:ff7f24 firebrick1:ff3030 brown1:ff4040 salmon1:ff8c69 darkorange1:ff7f00 coral1:ff7256 ' +
  'hotpink1:ff6eb4 pink1:ffb5c5 lightpink1:ffaeb9 palevioletred1:ff82ab maroon1:ff34b3 ' +
  'violetred1:ff3e96 orchid1:ff83fa plum1:ffbbff mediumorchid1:e066ff darkorchid1:bf3eff purple1:9b30ff ' +
  'mediumpurple1:ab82ff thistle1:ffe1ff';
/** How bright shades 1 to 4 of a colour are. */
const SHADES = [1, 0.932, 0.804, 0.548];

/** `name` is what to call the value if it is refused. */
export function x11Color(word: string, name: string): Rgb {
  const own = (key: string): string | undefined => new RegExp(`(?:^| )${key}:(\\w+)`).exec(OWN_COLORS)?.[1];
  const [, base = '', number = ''] = /^([a-z]+)(\d{0,3})$/.exec(word.toLowerCase()) ?? [];
  if (/^gr[ae]y$/.test(base) && number !== '' && Number(number) <= 100)
    return Array<number>(3).fill(Math.round(2.55 * Number(number))) as Rgb;
  const shade = number === '' ? 1 : SHADES[Number(number) - 1];
  if (!base || !shade) return toRgb(color(word, name));
  const hex = (number && own(`${base}1`)) || own(base);
  return toRgb(hex ? `#${hex}` : color(base, name)).map((channel) => Math.round(channel * shade)) as Rgb;
}
