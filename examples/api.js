// Run it with: node examples/api.js
import { count, field, render } from 'mandel-ascii';

console.log(`c = 1 escapes after ${count(1, 0)} steps`);

const { counts, iter } = await field({ width: 700, height: 400, iter: 5000 });
const inside = counts.filter((steps) => steps === iter).length;
console.log(`the set's area is about ${((3.5 * 2 * inside) / counts.length).toFixed(2)}`);

console.log(await render({ location: 'minibrot', display: 'shape', width: 72, height: 22 }));
