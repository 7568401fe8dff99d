export { Decimal } from './api/decimal.ts';
export { lenientMaps, type SessionOptions } from './api/options.ts';
export { Session } from './api/session.ts';
export { ScheeliteError } from './catalyst/errors.ts';
