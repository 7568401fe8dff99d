export { Session } from './api/node/session.ts';
export * from './index.ts';
