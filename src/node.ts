export { Session } from './api/frame/node/session.ts';
export * from './index.ts';
