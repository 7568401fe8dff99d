export { fromJson } from './from-json.ts';
export { getJsonObject } from './get-json-object.ts';
export { toJson } from './to-json.ts';
export { jsonArrayLength, jsonObjectKeys, jsonTuple } from './top-level.ts';
