// The two parts of shading that are done for so many samples that they pay to be SIMD.
export * from './resample';
export { COUNTS, heightOf, HEIGHTS, lookUp, NORMS, SHADES, smooth, TABLE, TABLE_SIZE } from './shade-table';
