export * from './lookups.ts';
export * from './map.ts';
export * from './map-concat.ts';
export * from './map-from-arrays.ts';
export * from './map-from-entries.ts';
export * from './map-parts.ts';
export * from './sort-maps.ts';
export * from './str-to-map.ts';
