// The two parts of shading that are done for so many samples that they pay to be SIMD.
export * from './resample';
export * from './shade-table';
