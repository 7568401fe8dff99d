export { loadStage, type PrecompiledStage } from './api/stage/ahead-of-time.ts';
